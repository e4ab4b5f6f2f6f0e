countersign_add_feature(mask MaskFeature SOURCES
    MaskAlgorithms.cpp MaskAlgorithms.h
    MaskChecks.cpp MaskChecks.h
    MaskFeature.cpp
    MaskPlanner.cpp MaskPlanner.h)
