countersign_add_library(gui_browse WIDGETS
    SOURCES
        BrowseView.cpp BrowseView.h
        CatalogFilter.cpp CatalogFilter.h
        CatalogItems.cpp CatalogItems.h
        CatalogModel.cpp CatalogModel.h
        CatalogTree.cpp CatalogTree.h
        Cell.cpp Cell.h
        CellDelegate.cpp CellDelegate.h
        ColumnMarks.cpp ColumnMarks.h
        DetailsPane.cpp DetailsPane.h
        LoadingPane.cpp LoadingPane.h
        ObjectPage.cpp ObjectPage.h
        RuleFields.cpp RuleFields.h
        RuleSheets.cpp RuleSheets.h
        RulesPanel.cpp RulesPanel.h
        Sample.cpp Sample.h
        SchemaContents.cpp SchemaContents.h
        Sheet.cpp Sheet.h
        SheetModel.cpp SheetModel.h
        SheetTable.cpp SheetTable.h
        Topology.cpp Topology.h
        TopologyPicture.cpp TopologyPicture.h
        TopologyReader.cpp TopologyReader.h
    DEPENDS countersign_core_metadata countersign_gui_common
    PRIVATE_DEPENDS countersign_core_sql countersign_gui_grid countersign_workflow)
