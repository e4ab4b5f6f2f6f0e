#pragma once

#include <QList>
#include <QString>

#include <optional>

class QJsonArray;

namespace Countersign {

enum class ImpactKind {
    RowsAffected,
    RowsDestroyed,
    RowsUnreadable,
    RowsHidden,
    WritesWillFail,
    DataExposed,
};

// What a change does to the rows of one table, as measured by read-only queries.
struct Impact
{
    ImpactKind kind = ImpactKind::RowsAffected;
    QString table;
    std::optional<qint64> rows; // empty when it could not be counted
    bool exact = false;
    QString message; // plain words, with no row values

    // Any kind but RowsAffected, unless its count is exactly zero.
    [[nodiscard]] bool isDestructive() const;

    bool operator==(const Impact &) const = default;
};

// The name on the wire, such as "rows_affected".
[[nodiscard]] QString impactKindName(ImpactKind kind);

// The `impact` list of a preview: {kind, table, rows, exact, message}.
[[nodiscard]] QJsonArray impactToJson(const QList<Impact> &impact);
[[nodiscard]] QList<Impact> impactFromJson(const QJsonArray &json);

} // namespace Countersign
