#pragma once

#include "server/base/Result.h"
#include "tests/support/Lab.h"

#include <QStringList>

#include <memory>

namespace Countersign::Lab {

// Cells as the server's text. NULL is a null QString.
struct Rows
{
    QStringList columns;
    QList<QStringList> cells;
};

// Reaches a database with its bare client library, so that what tests see owes nothing to the product.
// For one thread at a time.
class Connection
{
public:
    // `database` is a file for SQLite; empty means the server's default. Connects on first use.
    explicit Connection(const Target &target, const QString &database = {});
    ~Connection();
    Q_DISABLE_COPY_MOVE(Connection)

    Result<Rows> query(const QString &sql);
    Result<> run(const QStringList &statements);
    Result<> run(const QString &sql) { return run(QStringList{sql}); }

    // The first column, for QCOMPARE. NULL reads "NULL", and a failure "error: " and its message.
    QStringList column(const QString &sql);
    QString value(const QString &sql) { return column(sql).value(0, u"no rows"_s); }

    class Client;

private:
    Target m_target;
    QString m_database;
    std::unique_ptr<Client> m_client;
};

} // namespace Countersign::Lab
