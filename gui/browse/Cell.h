#pragma once

#include "gui/common/Phrase.h"

#include <QVariant>

#include <optional>

namespace Countersign {

// What one place in the tree or in a sheet shows. A plain value, made on any thread.
struct Cell
{
    enum Role { WholeRole = Qt::UserRole, SortRole };

    QString text;
    QString icon;
    QString note; // muted, after the text
    QList<Phrase> marks;
    std::optional<qint64> number; // right-aligned, and sorted by value

    [[nodiscard]] static Cell ofNumber(std::optional<qint64> value);

    [[nodiscard]] bool isBlank() const { return text.isEmpty() && note.isEmpty() && marks.isEmpty(); }
    // The text, the note and the marks in words.
    [[nodiscard]] QString spoken() const;
    // For a model's data().
    [[nodiscard]] QVariant data(int role) const;
};

} // namespace Countersign
