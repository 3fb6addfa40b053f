"""`python -m goldenviz` is the `goldenviz` command, for where scripts are not on the PATH."""

from goldenviz_classroom.cli import main

raise SystemExit(main())
