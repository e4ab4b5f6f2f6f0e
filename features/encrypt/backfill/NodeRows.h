#pragma once

#include "features/encrypt/TableLayout.h"
#include "server/database/Connection.h"

#include <QHash>

namespace Countersign::Encrypt {

// Where the clear text of a value is read or written.
struct Place
{
    enum class Route {
        ThroughRules, // a logical name, which the Proxy encrypts and decrypts
        InStorage,    // a physical column, which a rule of the same name may hide
    };

    QString column;
    Route route = Route::ThroughRules;
};

// The values of a row's TableLayout::addressColumns().
struct RowAddress
{
    QList<Value> values;

    // Equal only for the same bytes, whatever the collation.
    [[nodiscard]] QByteArray id() const;
};

struct MarkedValue
{
    Value value;
    Value mark;
};

struct RowCopy
{
    RowAddress address;
    MarkedValue content;
};

// By RowAddress::id(). A row that is gone is absent.
using MarkedValues = QHash<QByteArray, MarkedValue>;

// MySQL locks every row that it scans, and for a long list of keys it may scan them all. So lock only a few.
enum class Locking { None, ForUpdate };

// What follows SET in the statement that copies one row: `column` = ?, `mark` = ? WHERE `id` = ?
[[nodiscard]] QString rowAssignment(const TableLayout &layout, const QString &column,
                                    const QString &markColumn);

// Reads and writes the rows of one physical table in batches. Every value is a bound parameter, and
// no error repeats the database's message, which may quote one. For one thread; it borrows its arguments.
class NodeRows
{
public:
    NodeRows(Connection &connection, const TableLayout &layout, const DataNode &node,
             const CancelToken &cancel);

    [[nodiscard]] Result<qint64> count();
    // The next rows in key order: few enough that their values in `sizedColumn` fit in memory.
    // It asks storage, since the Proxy's merge of shards need not follow the key's collation.
    [[nodiscard]] Result<QList<RowAddress>> batchAfter(const std::optional<RowAddress> &last,
                                                       const QString &sizedColumn);

    // It fails for a row that storage has and the Proxy cannot find.
    [[nodiscard]] Result<MarkedValues> read(const Place &place, const QString &markColumn,
                                            const QList<RowAddress> &rows, Locking locking);
    [[nodiscard]] Result<> write(const Place &place, const QString &markColumn, const QList<RowCopy> &copies);
    // From one physical column to another, as it is stored.
    [[nodiscard]] Result<> copyStored(const QString &from, const QString &to, const RowAddress &row);
    // Sets a physical column to NULL where `requiredColumn` has a value.
    [[nodiscard]] Result<> clear(const QString &column, const QString &requiredColumn,
                                 const QList<RowAddress> &rows);

    // Commits if `work` succeeds. It starts again when the database chose it as a deadlock's victim.
    [[nodiscard]] Result<> transaction(const std::function<Result<>()> &work);

    [[nodiscard]] const DataNode &node() const { return m_node; }

private:
    Result<MarkedValues> fetch(const Place &place, const QString &markColumn, const QList<RowAddress> &rows,
                               Locking locking);
    QString asText(const QString &column) const;
    QString addressList() const;
    QString rowsCondition(const QList<RowAddress> &rows, QVariantList &parameters) const;
    QString afterCondition(const RowAddress &last, QVariantList &parameters) const;
    QString updateStart(Place::Route route) const;
    Result<Rows> select(const QString &sql, const QVariantList &parameters);
    Result<> update(const QString &sql, const QVariantList &parameters, const QString &action);
    Error withoutValues(const Error &error, const QString &action) const;

    Connection &m_connection;
    const TableLayout &m_layout;
    const DataNode &m_node;
    const CancelToken &m_cancel;
    const QStringList m_addressColumns;
};

} // namespace Countersign::Encrypt
