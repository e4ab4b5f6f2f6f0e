#include "gui/grid/ResultExport.h"

#include "gui/common/Csv.h"
#include "server/database/drivers/RowSink.h"
#include "server/sql/Quoting.h"

#include <QRegularExpression>
#include <QSet>

namespace Countersign::ResultExport {
namespace {

QStringList headersOf(const Rows &rows)
{
    QStringList names;
    for (const Column &column : rows.columns)
        names.append(column.name);
    return names;
}

QStringList textsOf(const Row &row)
{
    QStringList texts;
    for (const Value &value : row.values())
        texts.append(value.text());
    return texts;
}

QString tabSeparatedLine(QStringList cells)
{
    static const QRegularExpression needsQuotes(u"[\"\\t\\r\\n]"_s);
    for (QString &cell : cells) {
        cell = defuseFormula(cell);
        if (cell.contains(needsQuotes))
            cell = u'"' + cell.replace(u'"', u"\"\""_s) + u'"';
    }
    return cells.join(u'\t') + u'\n';
}

QList<Column> withDistinctNames(QList<Column> columns)
{
    QSet<QString> taken;
    for (Column &column : columns) {
        const QString name = column.name;
        for (int number = 2; taken.contains(column.name); ++number)
            column.name = name + u'_' + QString::number(number);
        taken.insert(column.name);
    }
    return columns;
}

QString literalOf(const Value &value, Dialect dialect)
{
    static const QRegularExpression number(u"\\A-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?\\z"_s);
    if (value.isNull())
        return u"NULL"_s;
    switch (value.kind()) {
    case ValueKind::Binary:
        return (dialect == Dialect::PostgreSql ? u"'\\x%1'"_s : u"X'%1'"_s)
            .arg(QString::fromLatin1(value.bytes().toHex()));
    case ValueKind::Boolean:
        return value.toBool() ? u"TRUE"_s : u"FALSE"_s;
    case ValueKind::Integer:
    case ValueKind::Decimal:
    case ValueKind::Float:
        if (value.text().contains(number))
            return value.text();
        [[fallthrough]];
    default:
        return quoteLiteral(value.text(), dialect);
    }
}

} // namespace

QByteArray csv(const Rows &rows)
{
    QByteArray text = csvByteOrderMark + csvRecord(headersOf(rows));
    for (const Row &row : rows)
        text += csvRecord(textsOf(row));
    return text;
}

QString tabSeparated(const Rows &rows, bool withHeaders)
{
    QString text = withHeaders ? tabSeparatedLine(headersOf(rows)) : QString();
    for (const Row &row : rows)
        text += tabSeparatedLine(textsOf(row));
    return text;
}

QByteArray json(const Rows &rows)
{
    Db::JsonSink sink{RunOptions()};
    sink.summary().columns = withDistinctNames(rows.columns);
    std::vector<Db::Cell> cells;
    for (const Row &row : rows) {
        cells.clear();
        for (const Value &value : row.values())
            cells.push_back({value.bytes(), value.kind(), value.isNull()});
        sink.add(cells);
    }
    return sink.take().objects() + '\n';
}

QString inserts(const Rows &rows, const QStringList &table, Dialect dialect)
{
    QStringList columns;
    for (const Column &column : rows.columns)
        columns.append(quoteIdentifier(column.name, dialect));
    const QString start =
        u"INSERT INTO %1 (%2) VALUES ("_s.arg(quoteQualifiedName(table, dialect), columns.join(u", "));
    QString text;
    for (const Row &row : rows) {
        QStringList literals;
        for (const Value &value : row.values())
            literals.append(literalOf(value, dialect));
        text += start + literals.join(u", ") + u");\n"_s;
    }
    return text;
}

} // namespace Countersign::ResultExport
