#pragma once

#include "server/base/Result.h"

#include <QTest>

// Fails the test with the error's own words.
#define VERIFY_OK(...)                                                                                       \
    do {                                                                                                     \
        if (const auto &verifiedResult = (__VA_ARGS__); !verifiedResult)                                     \
            QFAIL(qUtf8Printable(verifiedResult.error().text()));                                            \
    } while (false)

// Fails the test with the whole text that was searched.
#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString searchedText = (text); /* NOLINT(performance-unnecessary-copy-initialization) */       \
        QVERIFY2(searchedText.contains(part), qUtf8Printable(searchedText));                                 \
    } while (false)
