countersign_add_library(gui_plans WIDGETS
    SOURCES
        ArgumentForm.cpp ArgumentForm.h
        FormField.cpp FormField.h
        PlanActions.cpp PlanActions.h
        PlanBody.cpp PlanBody.h
        PlanDialog.cpp PlanDialog.h
        PlanEntry.cpp PlanEntry.h
        PlanModel.cpp PlanModel.h
        PlanPane.cpp PlanPane.h
        PlanWording.cpp PlanWording.h
        PlansView.cpp PlansView.h
        PropertyEditor.cpp PropertyEditor.h
        StageTrack.cpp StageTrack.h
    DEPENDS countersign_gui_review countersign_workflow)
