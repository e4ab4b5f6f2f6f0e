#include "gui/browse/ColumnMarks.h"

#include "server/workflow/Features.h"

namespace Countersign {

namespace {

Phrase markOf(ColumnRole role, bool wholeTable)
{
    if (role == ColumnRole::Encrypted)
        return {ColumnMarks::tr("Encrypted"), Tone::Success};
    if (role == ColumnRole::Masked)
        return {ColumnMarks::tr("Masked"), Tone::Warning};
    return {wholeTable ? ColumnMarks::tr("Sharded") : ColumnMarks::tr("Sharding key"), Tone::Info};
}

} // namespace

ColumnMarks ColumnMarks::read(const Features &features, Database &database, const CancelToken &cancel)
{
    ColumnMarks marks;
    for (const ColumnRole role : {ColumnRole::Masked, ColumnRole::Encrypted, ColumnRole::ShardingKey}) {
        const Result<QList<ColumnMark>> columns = features.markedColumns(database, role, cancel);
        if (!columns) {
            marks.m_failure = columns.error();
            continue;
        }
        for (const ColumnMark &column : *columns)
            marks.m_byTable[column.table.toLower()][role].append(column);
    }
    return marks;
}

Cell ColumnMarks::ofColumn(const QString &table, const QString &column) const
{
    Cell cell;
    QStringList algorithms;
    const auto byRole = m_byTable.value(table.toLower());
    for (auto role = byRole.cbegin(); role != byRole.cend(); ++role) {
        const qsizetype before = algorithms.size();
        for (const ColumnMark &mark : role.value()) {
            if (mark.column.compare(column, Qt::CaseInsensitive) == 0)
                algorithms.append(mark.algorithm);
        }
        if (algorithms.size() > before)
            cell.marks.append(markOf(role.key(), false));
    }
    algorithms.removeAll(QString());
    algorithms.removeDuplicates();
    cell.note = algorithms.join(u", "_s);
    return cell;
}

QList<Phrase> ColumnMarks::ofTable(const QString &table) const
{
    QList<Phrase> marks;
    const auto byRole = m_byTable.value(table.toLower());
    for (auto role = byRole.keyBegin(); role != byRole.keyEnd(); ++role)
        marks.append(markOf(*role, true));
    return marks;
}

} // namespace Countersign
