"""Phase equilibrium: one engine for every model, and the calculations that stand on it.

The engine, in the order in which to read it:

    phases        what a solver knows of a model, and of a set of phases
    stability     the tangent-plane test
    flash         the stable phases, however many
    tracing       bubble and dew points, and the curves that they lie on

On top of it:

    vapor_liquid  tl.flash, bubble and dew points, phase diagrams and modified Raoult's law
    liquids       liquids alone: splits, binodals and ternary diagrams
    pure          one component: saturation, spinodals and the critical point
"""
