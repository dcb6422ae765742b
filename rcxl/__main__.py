from rcxl.cli import main

raise SystemExit(main())
