#pragma once

#include "gui/common/Theme.h"

#include <QVariant>

#include <optional>

namespace Countersign {

// A word on a pill, such as "Encrypted".
struct Mark
{
    QString text;
    Tone tone = Tone::Neutral;
};

// What one place in the tree or in a sheet shows. A plain value, made on any thread.
struct Cell
{
    enum Role { WholeRole = Qt::UserRole, SortRole };

    QString text;
    QString icon;
    QString note; // muted, after the text
    QList<Mark> marks;
    std::optional<qint64> number; // right-aligned, and sorted by value

    [[nodiscard]] static Cell ofNumber(std::optional<qint64> value);

    [[nodiscard]] bool isBlank() const { return text.isEmpty() && note.isEmpty() && marks.isEmpty(); }
    // The text, the note and the marks in words.
    [[nodiscard]] QString spoken() const;
    // For a model's data().
    [[nodiscard]] QVariant data(int role) const;
};

} // namespace Countersign
