#pragma once

#include "server/journal/Impact.h"
#include "server/sql/Dialect.h"
#include "server/sql/Statement.h"

#include <QDateTime>
#include <QStringList>

namespace Countersign {

struct Endpoint;

// Who asks for a change.
struct Requester
{
    QString caller; // the token's name over HTTP, the operating-system user otherwise
    QString session;
    QString clientName; // what the client calls itself: shown, never trusted

    // Whether this is the operator working in the console; see consoleSession().
    [[nodiscard]] bool isConsole() const;

    bool operator==(const Requester &) const = default;
};

// The session in which the console makes its own changes. No MCP session has this id.
[[nodiscard]] QString consoleSession();

// Where statements really go, whatever the configuration calls the database.
struct Target
{
    QString host; // empty for a file or an ODBC source
    int port = 0;
    QString database; // for SQLite, the file
    QString user;
    QString schema;

    [[nodiscard]] static Target of(const Endpoint &endpoint);

    // Such as "agent@db1:3307/orders".
    [[nodiscard]] QString toString() const;

    bool operator==(const Target &) const = default;
};

// Statements that are approved, and run, together.
struct RequestStep
{
    QString name;           // as in approved_steps, such as "ddl"; "statement" for execute_update
    QString title;          // optional, such as "Add the derived columns"
    QStringList statements; // as shown, with secrets masked; filled by addStatement()
    QStringList dependsOn;  // a step that is not in the request counts as finished
    QByteArray digest;      // binds what the masks hide; empty when they hide nothing

    // Keeps the shown text. Secrets enter `digest` under a key that never leaves this process.
    void addStatement(const Statement &statement, const SecretLookup &lookup = {});

    bool operator==(const RequestStep &) const = default;
};

// Where a Proxy sends a statement, from PREVIEW.
struct RequestRoute
{
    QString storageUnit;
    QString statement;
};

// A labelled fact for the reviewer, such as "Cipher column" and "phone_cipher VARCHAR(88)".
struct RequestDetail
{
    QString label;
    QString value;
};

// A change that is put before the operator. It is stored as it is, so it holds no secret.
struct Request
{
    // What an approval is bound to. A difference in any of these makes another request.
    Requester requester;
    Target target;
    QString planId;           // empty for execute_update
    QString transactionId;    // empty outside a transaction; unique for each BEGIN
    QList<RequestStep> steps; // in running order; for a plan, only those not finished yet

    // The name that the operator must type. Set it for a change that is destructive for another
    // reason than its impact (no WHERE, raw rule DistSQL); the gate derives it from the impact.
    QString confirmName;

    // What the operator is shown, as it was when the request was opened.
    QString database; // its name in the configuration
    QString environment;
    QString title; // one line, such as "UPDATE orders" or "Mask customers.phone"
    QList<Impact> impact;
    QDateTime measuredAt;    // the time of opening, if left invalid
    QStringList rulesBefore; // lines of text, which are shown as a diff
    QStringList rulesAfter;
    QList<RequestDetail> details;
    QList<RequestRoute> routes;
    QStringList notes;                // warnings, in plain words
    Dialect dialect = Dialect::MySql; // tells what in the statements is a string or a comment
    bool canRunByHand = true;         // as a script of its steps, in their order

    // Every statement, as one text.
    [[nodiscard]] QString script() const;
};

} // namespace Countersign
