#pragma once

#include "features/encrypt/TableLayout.h"

// Names and types for the columns and indexes that a rule needs. Pure functions.
namespace Countersign::Encrypt {

// `stem` and `suffix`, with the stem shortened so that both MySQL and PostgreSQL keep the whole name.
[[nodiscard]] QString fittedName(const QString &stem, const QString &suffix = {});

// `wanted`, or when that is taken in any letter case, the first free of wanted_1, wanted_2, ...
[[nodiscard]] QString freeName(const QString &wanted, const QStringList &taken);

// The most UTF-8 bytes that a value of this MySQL type can have.
[[nodiscard]] qint64 maxValueBytes(const QString &type);

// The length of what AES makes of so many bytes: padded to a block, then in Base64.
[[nodiscard]] qint64 aesLength(qint64 bytes);

struct DerivedType
{
    QString sql;
    bool needsIndexPrefix = false; // too wide for MySQL to index whole
    bool isGuess = false;          // the column's own type could not be read
};

// A type for what an algorithm makes of any value of `column`, or of any that `currentCipher` can hold.
[[nodiscard]] DerivedType derivedType(const TableLayout &layout, const QString &column,
                                      const QString &currentCipher, const QString &algorithmType);

} // namespace Countersign::Encrypt
