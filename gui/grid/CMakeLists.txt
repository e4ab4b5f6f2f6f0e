countersign_add_library(gui_grid WIDGETS
    SOURCES
        ResultExport.cpp ResultExport.h
        ResultGrid.cpp ResultGrid.h
        ResultHeader.cpp ResultHeader.h
        ResultModel.cpp ResultModel.h
    DEPENDS countersign_database countersign_gui_common)
