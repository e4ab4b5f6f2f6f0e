countersign_add_library(sql DEPENDS countersign_base SOURCES
    BannedForms.cpp BannedForms.h
    Classifier.cpp Classifier.h
    Dialect.h
    Lexer.cpp Lexer.h
    ProxyHint.cpp ProxyHint.h
    Quoting.cpp Quoting.h
    SqlTarget.cpp SqlTarget.h
    SqlTokens.cpp SqlTokens.h
    Statement.cpp Statement.h)
