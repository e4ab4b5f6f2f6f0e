#pragma once

#include <QStringList>

#include <optional>

namespace Countersign::Text {

// The candidate that `word` is most likely a misspelling of; empty if none is close.
QString closest(const QString &word, const QStringList &candidates);

// Writes control, invisible and direction-changing characters as <U+202E>, so that what a person reads in
// a window or a terminal is what a database will. Line feeds and tabs stay.
QString revealHidden(const QString &text);

// "1 row", "12,408 rows".
QString counted(qint64 count, const QString &singular, const QString &plural = {});

// Empty for a broken escape, for bytes that are not UTF-8, and for NUL.
std::optional<QString> percentDecoded(QStringView text);

} // namespace Countersign::Text
