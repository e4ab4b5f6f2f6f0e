countersign_add_library(core_metadata
    SOURCES
        CapabilityCatalog.cpp CapabilityCatalog.h
        ConnectionCheck.cpp ConnectionCheck.h
        DatabaseCapabilities.cpp DatabaseCapabilities.h
        EachDatabase.h
        MetadataCompleters.cpp MetadataCompleters.h
        MetadataItems.cpp MetadataItems.h
        MetadataLookup.cpp MetadataLookup.h
        MetadataModule.cpp MetadataModule.h
        MetadataResources.cpp MetadataResources.h
        MetadataSearch.cpp MetadataSearch.h
        ModelGuidance.cpp ModelGuidance.h
        ObjectPath.cpp ObjectPath.h
        ProxyStorage.cpp ProxyStorage.h
        RuntimeStatus.cpp RuntimeStatus.h
        SampleQuery.cpp SampleQuery.h
        SearchTool.cpp SearchTool.h
    DEPENDS countersign_database countersign_surface)
