"""The reference as one program, so that the sandbox can count its work as it does a student's."""

from tracegrade.bundle.linker.linking import link

__all__ = ["link"]
