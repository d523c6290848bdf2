from multicopter_site.cli import main

main()
