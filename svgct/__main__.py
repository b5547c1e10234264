import sys

from svgct.cli import main

sys.exit(main())
