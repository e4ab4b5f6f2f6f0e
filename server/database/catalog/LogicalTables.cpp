#include "server/database/catalog/LogicalTables.h"

#include "server/base/Literals.h"
#include "server/database/catalog/ColumnTypes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <algorithm>

namespace Countersign {

namespace {

ColumnInfo logicalColumn(const QJsonObject &description)
{
    ColumnInfo column{.name = description.value(u"name").toString()};
    setJdbcType(column, description.value(u"dataType").toInt());
    column.nullable = description.value(u"nullable").toBool(true);
    column.primaryKey = description.value(u"primaryKey").toBool();
    column.generated = description.value(u"generated").toBool();
    return column;
}

IndexInfo logicalIndex(const QString &table, const QJsonObject &description)
{
    // An index that PostgreSQL named itself carries its shard's number: orders_0_pkey.
    static const QRegularExpression shardSuffix(uR"(^_\d+(_(\w+_)?(pkey|key|idx))$)"_s);
    IndexInfo index{.name = description.value(u"name").toString(),
                    .unique = description.value(u"unique").toBool()};
    const QRegularExpressionMatch match = shardSuffix.match(index.name.mid(table.size()));
    if (index.name.startsWith(table) && match.hasMatch())
        index.name = table + match.captured(1);
    index.primary = index.unique && (index.name == u"PRIMARY" || index.name.endsWith(u"_pkey"));
    const QJsonArray columns = description.value(u"columns").toArray();
    for (const auto &column : columns)
        index.columns.append(column.toString());
    return index;
}

void foldDerivedColumn(const QString &derived, const QString &logical, TableInfo &table)
{
    if (derived.isEmpty() || derived.compare(logical, Qt::CaseInsensitive) == 0)
        return;
    const auto isDerived = [&derived](const QString &name) {
        return name.compare(derived, Qt::CaseInsensitive) == 0;
    };
    for (ColumnInfo &column : table.columns) {
        if (isDerived(column.name) && !table.column(logical))
            column.name = logical;
    }
    table.columns.removeIf([&isDerived](const ColumnInfo &column) { return isDerived(column.name); });
    for (IndexInfo &index : table.indexes)
        std::replace_if(index.columns.begin(), index.columns.end(), isDerived, logical);
}

QStringList backtickedNames(const QString &text)
{
    static const QRegularExpression name(u"`((?:[^`]|``)+)`"_s);
    QStringList names;
    for (auto matches = name.globalMatch(text); matches.hasNext();)
        names.append(matches.next().captured(1).replace(u"``"_s, u"`"_s));
    return names;
}

} // namespace

void addLogicalMember(const Row &row, LogicalTables &tables)
{
    const QString name = row.text(u"table_name");
    const QJsonObject description = QJsonDocument::fromJson(row.value(u"value").bytes()).object();
    TableInfo &table = tables[name];
    table.name = name;
    if (row.text(u"type") == u"INDEX") {
        const IndexInfo index = logicalIndex(name, description);
        if (!table.index(index.name))
            table.indexes.append(index);
    } else if (description.value(u"visible").toBool(true)) {
        table.columns.append(logicalColumn(description));
        if (table.columns.constLast().primaryKey)
            table.primaryKey.append(table.columns.constLast().name);
    }
}

void foldEncryptedColumns(const Rows &rules, TableInfo &table)
{
    for (const Row &rule : rules) {
        if (table.name.compare(rule.text(u"table"), Qt::CaseInsensitive) != 0)
            continue;
        for (const QStringView role : {u"cipher_column", u"assisted_query_column", u"like_query_column"})
            foldDerivedColumn(rule.text(role), rule.text(u"logic_column"), table);
    }
}

void adoptStoredColumns(const TableInfo &stored, TableInfo &table)
{
    for (ColumnInfo &column : table.columns) {
        if (const ColumnInfo *source = stored.column(column.name)) {
            const QString name = column.name;
            column = *source;
            column.name = name;
        }
    }
}

void adoptStoredIndexes(const TableInfo &stored, TableInfo &table)
{
    for (IndexInfo &index : table.indexes) {
        // In a shard the Proxy puts the shard's name after an index's, and PostgreSQL puts it before its own.
        const QStringList spellings{index.name, index.name + u'_' + stored.name,
                                    stored.name + index.name.mid(table.name.size())};
        for (const QString &spelling : spellings) {
            if (const IndexInfo *source = stored.index(spelling)) {
                index = {index.name, source->columns, source->unique, source->primary};
                break;
            }
        }
    }
}

QList<IndexInfo> shownIndexes(const Rows &rows)
{
    QMap<QString, IndexInfo> indexes;
    for (const Row &row : rows) {
        const QString name = row.text(u"Key_name");
        IndexInfo &index = indexes[name];
        index = {name, index.columns, !row.value(u"Non_unique").toBool(), name == u"PRIMARY"};
        if (row.value(u"Seq_in_index").toInteger() == index.columns.size() + 1)
            index.columns.append(row.value(u"Column_name").isNull() ? u"(expression)"_s
                                                                    : row.text(u"Column_name"));
    }
    return indexes.values();
}

QList<ForeignKeyInfo> foreignKeysInDefinition(const QString &createTable)
{
    // The server writes each key on a line of its own, and escapes the line breaks of comments.
    static const QRegularExpression constraint(
        uR"(^  CONSTRAINT (%1) FOREIGN KEY \((%1)\) REFERENCES (%1) \((%1)\))"_s.arg(
            u"(?:`[^`]*`(?:, |\\.)?)++"_s),
        QRegularExpression::MultilineOption);
    QList<ForeignKeyInfo> keys;
    for (auto matches = constraint.globalMatch(createTable); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        const QStringList target = backtickedNames(match.captured(3));
        keys.append({backtickedNames(match.captured(1)).value(0), backtickedNames(match.captured(2)),
                     target.value(target.size() - 2), target.value(target.size() - 1),
                     backtickedNames(match.captured(4))});
    }
    return keys;
}

} // namespace Countersign
