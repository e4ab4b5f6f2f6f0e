#include "features/encrypt/backfill/NodeRows.h"

namespace Countersign::Encrypt {

namespace {

// A batch holds its row locks until it commits, so the application must not wait long for one.
constexpr int batchRows = 250;
constexpr qint64 batchBytes = 2 * 1024 * 1024;
constexpr int transactionAttempts = 5;
constexpr int lookUpAttempts = 3;

bool isLockConflict(const Error &error)
{
    const bool deadlock = error.sqlState == u"40001" || error.sqlState == u"40P01";
    const bool mySqlLockWait = error.nativeCode == u"1205";
    return deadlock || mySqlLockWait;
}

} // namespace

QByteArray RowAddress::id() const
{
    QByteArray result;
    for (const Value &value : values)
        result += QByteArray::number(value.bytes().size()) + ':' + value.bytes();
    return result;
}

QString rowAssignment(const TableLayout &layout, const QString &column, const QString &markColumn)
{
    QStringList conditions = layout.addressColumns();
    for (QString &condition : conditions)
        condition = layout.quoted(condition) + u" = ?"_s;
    return u"%1 = ?, %2 = ? WHERE %3"_s.arg(layout.quoted(column), layout.quoted(markColumn),
                                            conditions.join(u" AND "));
}

NodeRows::NodeRows(Connection &connection, const TableLayout &layout, const DataNode &node,
                   const CancelToken &cancel)
    : m_connection(connection)
    , m_layout(layout)
    , m_node(node)
    , m_cancel(cancel)
    , m_addressColumns(layout.addressColumns())
{
}

Result<qint64> NodeRows::count()
{
    ASSIGN_OR_RETURN(const Rows rows, select(m_node.hint + u"SELECT COUNT(*) FROM "_s + m_node.sqlTable, {}));
    return rows.scalar().toInteger().value_or(0);
}

Result<QList<RowAddress>> NodeRows::batchAfter(const std::optional<RowAddress> &last,
                                               const QString &sizedColumn)
{
    QStringList order;
    for (const QString &column : m_layout.info.primaryKey)
        order.append(m_layout.quoted(column));

    QVariantList parameters;
    const QString condition = last ? u" WHERE "_s + afterCondition(*last, parameters) : QString();
    const QString sql = u"%1SELECT %2, OCTET_LENGTH(%3) AS value_size FROM %4%5 ORDER BY %6 LIMIT %7"_s.arg(
        m_node.hint, addressList(), asText(sizedColumn), m_node.sqlTable, condition, order.join(u", "),
        QString::number(batchRows));
    ASSIGN_OR_RETURN(const Rows rows, select(sql, parameters));

    QList<RowAddress> batch;
    qint64 bytes = 0;
    for (const Row &row : rows) {
        batch.append({row.values().first(m_addressColumns.size())});
        bytes += row.values().constLast().toInteger().value_or(0);
        if (bytes > batchBytes)
            break;
    }
    return batch;
}

Result<MarkedValues> NodeRows::read(const Place &place, const QString &markColumn,
                                    const QList<RowAddress> &rows, Locking locking)
{
    ASSIGN_OR_RETURN(MarkedValues found, fetch(place, markColumn, rows, locking));
    if (place.route == Place::Route::InStorage)
        return found;

    // Only storage tells a deleted row from one that lies in a shard to which it is not routed.
    QList<RowAddress> missing = rows;
    for (int attempt = 0; attempt < lookUpAttempts; ++attempt) {
        missing.removeIf([&](const RowAddress &row) { return found.contains(row.id()); });
        ASSIGN_OR_RETURN(const MarkedValues stored,
                         fetch({markColumn, Place::Route::InStorage}, markColumn, missing, locking));
        missing.removeIf([&](const RowAddress &row) { return !stored.contains(row.id()); });
        if (missing.isEmpty())
            return found;
        ASSIGN_OR_RETURN(const MarkedValues reinserted, fetch(place, markColumn, missing, locking));
        found.insert(reinserted);
    }
    return Error{ErrorCode::InvalidState,
                 u"%1 holds rows that the Proxy does not find by their key."_tr.arg(m_node.toString()),
                 u"Move them to the shard that the sharding rule gives them, then apply the plan again."_tr};
}

Result<MarkedValues> NodeRows::fetch(const Place &place, const QString &markColumn,
                                     const QList<RowAddress> &rows, Locking locking)
{
    if (rows.isEmpty())
        return MarkedValues();

    const bool inStorage = place.route == Place::Route::InStorage;
    // A replica may be behind, and only a bare column is decrypted.
    const QString hint = inStorage ? m_node.hint : u"/* SHARDINGSPHERE_HINT: WRITE_ROUTE_ONLY=true */ "_s;
    const QString value =
        inStorage ? asText(place.column) + u" AS stored_value"_s : m_layout.quoted(place.column);

    QVariantList parameters;
    const QString sql = u"%1SELECT %2, %3, %4 FROM %5 WHERE %6%7"_s.arg(
        hint, addressList(), value, m_layout.quoted(markColumn),
        inStorage ? m_node.sqlTable : m_layout.sqlTable, rowsCondition(rows, parameters),
        locking == Locking::ForUpdate ? u" FOR UPDATE"_s : QString());
    ASSIGN_OR_RETURN(const Rows found, select(sql, parameters));

    const qsizetype width = m_addressColumns.size();
    MarkedValues result;
    for (const Row &row : found)
        result.insert(RowAddress{row.values().first(width)}.id(), {row.value(width), row.value(width + 1)});
    if (result.size() < found.rows.size()) {
        return Error{
            ErrorCode::InvalidState,
            u"Several shards of %1 hold rows with the same primary key, and the Proxy cannot write to "
            "just one of them."_tr.arg(m_layout.info.name),
            u"Make the keys unique, then apply the plan again."_tr};
    }
    return result;
}

Result<> NodeRows::write(const Place &place, const QString &markColumn, const QList<RowCopy> &copies)
{
    if (copies.isEmpty())
        return {};

    const QString sql = updateStart(place.route) + rowAssignment(m_layout, place.column, markColumn);
    QList<QVariantList> parameterLists;
    parameterLists.reserve(copies.size());
    for (const RowCopy &copy : copies) {
        QVariantList parameters{copy.content.value.toParameter(), copy.content.mark.toParameter()};
        for (const Value &value : copy.address.values)
            parameters.append(value.toParameter());
        parameterLists.append(parameters);
    }
    const auto written = m_connection.writeMany(sql, parameterLists, {.cancel = m_cancel});
    if (!written)
        return withoutValues(written.error(), u"Writing %1"_tr.arg(place.column));
    return {};
}

Result<> NodeRows::copyStored(const QString &from, const QString &to, const RowAddress &row)
{
    QVariantList parameters;
    const QString sql = u"%1%2 = %3 WHERE %4"_s.arg(updateStart(Place::Route::InStorage), m_layout.quoted(to),
                                                    m_layout.quoted(from), rowsCondition({row}, parameters));
    return update(sql, parameters, u"Writing %1"_tr.arg(to));
}

Result<> NodeRows::clear(const QString &column, const QString &requiredColumn, const QList<RowAddress> &rows)
{
    QVariantList parameters;
    const QString sql = u"%1%2 = NULL WHERE %3 AND %2 IS NOT NULL AND %4 IS NOT NULL"_s.arg(
        updateStart(Place::Route::InStorage), m_layout.quoted(column), rowsCondition(rows, parameters),
        m_layout.quoted(requiredColumn));
    return update(sql, parameters, u"Clearing %1"_tr.arg(column));
}

Result<> NodeRows::transaction(const std::function<Result<>()> &work)
{
    for (int attempt = 1;; ++attempt) {
        RETURN_IF_ERROR(m_connection.begin());
        Result<> outcome = work();
        if (outcome) {
            const Result<> committed = m_connection.commit();
            if (committed)
                return {};
            outcome = withoutValues(committed.error(), u"Committing a batch"_tr);
        }
        m_connection.rollback();
        if (!isLockConflict(outcome.error()) || attempt == transactionAttempts)
            return outcome;
    }
}

// Storage's own text: on its way through the Proxy a typed value can lose microseconds or its offset.
QString NodeRows::asText(const QString &column) const
{
    const QString pattern = m_layout.dialect == Dialect::MySql
                                ? u"CONCAT(%1)"_s
                                : u"CASE WHEN %1 IS NULL THEN NULL ELSE CONCAT(%1) END"_s;
    return pattern.arg(m_layout.quoted(column));
}

QString NodeRows::addressList() const
{
    QStringList items;
    for (const QString &name : m_addressColumns) {
        const ColumnInfo *column = m_layout.info.column(name);
        const bool temporal = column && column->family == TypeFamily::Temporal;
        items.append(temporal ? u"%1 AS address_%2"_s.arg(asText(name), QString::number(items.size()))
                              : m_layout.quoted(name));
    }
    return items.join(u", ");
}

// It may match more rows than those named, but the Proxy can route it, and an auditor accepts it.
QString NodeRows::rowsCondition(const QList<RowAddress> &rows, QVariantList &parameters) const
{
    const QString placeholders = QStringList(rows.size(), u"?"_s).join(u", ");
    QStringList conditions;
    for (qsizetype column = 0; column < m_addressColumns.size(); ++column) {
        conditions.append(u"%1 IN (%2)"_s.arg(m_layout.quoted(m_addressColumns.at(column)), placeholders));
        for (const RowAddress &row : rows)
            parameters.append(row.values.at(column).toParameter());
    }
    return conditions.join(u" AND ");
}

// a >= ? AND (a > ? OR b > ?), which every storage engine answers from the key's index.
QString NodeRows::afterCondition(const RowAddress &last, QVariantList &parameters) const
{
    const QStringList &key = m_layout.info.primaryKey;
    QString condition;
    for (qsizetype index = 0; index < key.size(); ++index) {
        const QString column = m_layout.quoted(key.at(index));
        const QVariant bound = last.values.at(index).toParameter();
        if (index == key.size() - 1) {
            condition += column + u" > ?"_s;
            parameters << bound;
        } else {
            condition += u"%1 >= ? AND (%1 > ? OR "_s.arg(column);
            parameters << bound << bound;
        }
    }
    return condition + QString(key.size() - 1, u')');
}

// Assigning a stamped column to itself keeps its time: the row has not changed for the application.
QString NodeRows::updateStart(Place::Route route) const
{
    QString sql = route == Place::Route::InStorage ? m_node.hint + u"UPDATE "_s + m_node.sqlTable
                                                   : u"UPDATE "_s + m_layout.sqlTable;
    sql += u" SET "_s;
    for (const StoredColumn &column : m_layout.storedColumns) {
        if (column.isStamped)
            sql += u"%1 = %1, "_s.arg(m_layout.quoted(column.name));
    }
    return sql;
}

Result<Rows> NodeRows::select(const QString &sql, const QVariantList &parameters)
{
    const RunOptions options{.parameters = parameters, .cancel = m_cancel};
    // To the database a locking read is a write.
    Result<Rows> rows =
        m_connection.inTransaction() ? m_connection.write(sql, options) : m_connection.read(sql, options);
    if (!rows)
        return withoutValues(rows.error(), u"Reading a batch"_tr);
    return rows;
}

Result<> NodeRows::update(const QString &sql, const QVariantList &parameters, const QString &action)
{
    const Result<Rows> updated = m_connection.write(sql, {.parameters = parameters, .cancel = m_cancel});
    if (!updated)
        return withoutValues(updated.error(), action);
    return {};
}

Error NodeRows::withoutValues(const Error &error, const QString &action) const
{
    if (error.code == ErrorCode::Cancelled)
        return {ErrorCode::Cancelled, u"The backfill was stopped."_tr,
                u"Apply the plan again to continue."_tr};

    QStringList codes;
    if (!error.sqlState.isEmpty())
        codes.append(u"SQLSTATE "_s + error.sqlState);
    if (!error.nativeCode.isEmpty() && error.nativeCode != error.sqlState)
        codes.append(u"error %1"_tr.arg(error.nativeCode));
    return {
        error.code,
        u"%1 failed in %2 (%3). The database's message is withheld, since it can quote row values."_tr.arg(
            action, m_node.toString(), codes.isEmpty() ? u"no answer"_tr : codes.join(u", ")),
        u"Look it up in the Proxy's log, mend the cause and apply the plan again: finished batches are kept."_tr,
        error.sqlState, error.nativeCode};
}

} // namespace Countersign::Encrypt
