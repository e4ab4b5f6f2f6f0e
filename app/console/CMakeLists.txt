countersign_add_library(console WIDGETS
    SOURCES ConsoleApplication.cpp ConsoleApplication.h
    DEPENDS countersign_gateway countersign_gui_shell)

countersign_add_library(console_views WIDGETS
    SOURCES Views.cpp Views.h
    DEPENDS
        countersign_gui_activity
        countersign_gui_browse
        countersign_gui_connections
        countersign_gui_plans
        countersign_gui_query
        countersign_gui_review
        countersign_gui_shell)

countersign_add_program(countersign WIDGETS
    SOURCES main.cpp
    DEPENDS countersign_console countersign_console_views)
