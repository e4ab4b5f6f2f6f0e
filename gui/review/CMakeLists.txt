countersign_add_library(gui_review WIDGETS
    SOURCES
        DecisionBar.cpp DecisionBar.h
        ImpactCard.cpp ImpactCard.h
        RequestBody.cpp RequestBody.h
        RequestModel.cpp RequestModel.h
        RequestPane.cpp RequestPane.h
        RequestScroll.cpp RequestScroll.h
        RequestWording.cpp RequestWording.h
        ReviewView.cpp ReviewView.h
        RuleDiff.cpp RuleDiff.h
        RuleDiffView.cpp RuleDiffView.h
        SampleAgent.cpp SampleAgent.h
        StepCard.cpp StepCard.h
        Welcome.cpp Welcome.h
    DEPENDS countersign_gui_common
    PRIVATE_DEPENDS countersign_database Qt6::Network)
