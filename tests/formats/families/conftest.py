from tests.formats.annotations.conftest import orders

__all__ = ["orders"]
