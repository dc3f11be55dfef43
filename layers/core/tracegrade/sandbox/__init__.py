"""The trusted side of running a program: `host`, the `warm` parent, and `confinement`."""
