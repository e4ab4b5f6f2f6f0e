#pragma once

#include "gui/browse/Cell.h"
#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/workflow/ColumnMark.h"

#include <QCoreApplication>

namespace Countersign {

class Database;
class Features;

// Which columns of a database are encrypted, masked or a sharding key. A plain value.
class ColumnMarks
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::ColumnMarks)

public:
    // Blocks. A plain database has none.
    [[nodiscard]] static ColumnMarks read(const Features &features, Database &database,
                                          const CancelToken &cancel);

    // With the algorithms as its note.
    [[nodiscard]] Cell ofColumn(const QString &table, const QString &column) const;
    [[nodiscard]] QList<Phrase> ofTable(const QString &table) const;
    // Set when some rules could not be read, and so a column may lack its mark.
    [[nodiscard]] const std::optional<Error> &failure() const { return m_failure; }

private:
    QHash<QString, QMap<ColumnRole, QList<ColumnMark>>> m_byTable; // by the name in lower case
    std::optional<Error> m_failure;
};

} // namespace Countersign
