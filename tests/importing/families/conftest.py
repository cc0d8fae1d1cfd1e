from tests.importing.annotations.conftest import orders

__all__ = ["orders"]
