"""The reader of users' files of measurements."""

from thermolib.data.measurements.reading import SUM_TOLERANCE, read_measurements

__all__ = ["SUM_TOLERANCE", "read_measurements"]
