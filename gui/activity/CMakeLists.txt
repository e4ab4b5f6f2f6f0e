countersign_add_library(gui_activity WIDGETS
    SOURCES
        ActivityView.cpp ActivityView.h
        AuditExport.cpp AuditExport.h
        AuditModel.cpp AuditModel.h
        AuditPage.cpp AuditPage.h
        ColumnWidths.h
        LiveModels.cpp LiveModels.h
        LivePage.cpp LivePage.h
    DEPENDS countersign_activity countersign_gui_common)
