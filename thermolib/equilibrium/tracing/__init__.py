"""The equations of a bubble or dew point, and the tracer that follows their solutions."""
