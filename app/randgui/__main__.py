import sys

from randgui.cli import main

if __name__ == "__main__":
    sys.exit(main())
