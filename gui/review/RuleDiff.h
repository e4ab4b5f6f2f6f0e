#pragma once

#include <QStringList>

namespace Countersign {

// One line of a side-by-side diff: a rule's name, or one of its settings. A side that lacks it is empty.
struct DiffLine
{
    enum class Change { None, Added, Changed, Dropped };

    Change change = Change::None;
    bool isHeading = false;
    QString before;
    QString after;

    bool operator==(const DiffLine &) const = default;
};

// Rules are lines such as "mask users.phone: a=1, b=MD5(salt=x)". They are paired by what precedes the
// colon, and their settings by name. Text in any other form is compared whole, and nothing is left out.
[[nodiscard]] QList<DiffLine> diffRules(const QStringList &before, const QStringList &after);

} // namespace Countersign
