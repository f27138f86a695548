"""`python -m emfact.cli`, for where the `emfact` command is not on PATH."""

from .main import main

if __name__ == "__main__":
    main()
