"""The package behind the geoteach course in geodesy.

Import what a chapter needs, as in ``from geoteach import angles, sphere``. Angles are in
degrees and lengths in metres, and latitude comes before longitude.
"""
