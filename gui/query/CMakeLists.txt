countersign_add_library(gui_query WIDGETS
    SOURCES
        QueryRun.cpp QueryRun.h
        QueryTab.cpp QueryTab.h
        QueryView.cpp QueryView.h
        SqlAssist.cpp SqlAssist.h
        SqlEditor.cpp SqlEditor.h
    DEPENDS countersign_core_sql countersign_gui_common
    PRIVATE_DEPENDS countersign_gui_grid countersign_gui_review)
