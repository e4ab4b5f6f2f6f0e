countersign_add_library(gui_shell WIDGETS
    SOURCES
        MainWindow.cpp MainWindow.h
        Navigation.cpp Navigation.h
        Tray.cpp Tray.h
    DEPENDS countersign_gui_common)
