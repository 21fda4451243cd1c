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

To follow a flash, start at ``flash/isothermal.py``, whose loop is the four steps of chapter 15. It
calls ``deepest_trial`` in ``stability/tangent_plane.py``, and ``minimize_gibbs`` in
``flash/gibbs.py``. ``tl.flash`` itself, in ``vapor_liquid/drum.py``, checks and reports.
"""
