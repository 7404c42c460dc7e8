from districtheat.cli.main import main

main()
