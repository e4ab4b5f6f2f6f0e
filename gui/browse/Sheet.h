#pragma once

#include "gui/browse/Cell.h"
#include "server/core/metadata/ObjectPath.h"

namespace Countersign {

struct SheetRow
{
    QList<Cell> cells;
    std::optional<ObjectPath> target; // what opening the row leads to
};

// A small table of facts. A plain value, made on any thread.
struct Sheet
{
    QString id; // the same for every sheet of its kind, in any language
    QString title;
    QString emptyText;
    QStringList headers;
    QList<SheetRow> rows;

    void dropBlankColumns();
};

} // namespace Countersign
