countersign_add_library(sql DEPENDS countersign_base SOURCES
    BannedForms.cpp BannedForms.h
    Classifier.cpp Classifier.h
    CrossSchema.cpp CrossSchema.h
    Dialect.h
    EscapedLiterals.cpp EscapedLiterals.h
    Lexer.cpp Lexer.h
    LogicalTables.cpp LogicalTables.h
    MaskGuard.cpp MaskGuard.h
    ProxyHint.cpp ProxyHint.h
    Quoting.cpp Quoting.h
    RuleColumn.h
    SqlOutline.cpp SqlOutline.h
    SqlSecrets.cpp SqlSecrets.h
    SqlTarget.cpp SqlTarget.h
    SqlTokens.cpp SqlTokens.h
    Statement.cpp Statement.h
    WriteShape.cpp WriteShape.h)
