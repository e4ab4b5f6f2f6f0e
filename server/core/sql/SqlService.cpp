#include "server/core/sql/SqlService.h"

#include "server/core/sql/GatedWrite.h"
#include "server/core/sql/SqlErrors.h"
#include "server/core/sql/SqlImpact.h"
#include "server/core/sql/SqlLease.h"
#include "server/core/sql/Transactions.h"
#include "server/database/Databases.h"
#include "server/database/catalog/Catalog.h"
#include "server/sql/CrossSchema.h"
#include "server/sql/ProxyHint.h"
#include "server/sql/SqlSecrets.h"

namespace Countersign {
namespace {

// Installing a mask or a reference as if it were the key would leave rows that nobody can decrypt.
std::optional<SqlRefusal> checkSecretsAreReal(const Statement &statement)
{
    const QList<Secret> secrets = statement.secrets();
    for (const Secret &secret : secrets) {
        const QString value = secret.reveal().value_or(QString()).trimmed();
        if (value == Secret::marker() || (value.startsWith(u"${") && value.endsWith(u'}'))
            || value.startsWith(u"<SECRET_VALUE_")) {
            return SqlRefusal{
                SqlRefusal::Kind::Banned,
                u"A key or password in this statement is a placeholder, which would be stored as typed."_s,
                u"Send the real value, or use a planning tool, which resolves references."_s};
        }
    }
    return std::nullopt;
}

Result<void> checkIsWrite(const PreparedSql &sql)
{
    if (const std::optional<SqlRefusal> &refusal = sql.classification.refusal)
        return errorOf(*refusal);
    if (sql.classification.isRead())
        return Error{ErrorCode::ReadOnlySqlInUpdateTool, u"This statement only reads."_s,
                     u"Run it as a query."_s};
    return {};
}

Result<void> checkFitsTransaction(const PreparedSql &sql, const Transaction *transaction)
{
    if (!transaction)
        return {};
    if (!transaction->lossReason().isEmpty())
        return transaction->lossError();
    const SideEffect effect = sql.classification.sideEffect;
    const bool isProxy = sql.database->knownServerInfo().value_or(ServerInfo()).isProxy;
    if (effect == SideEffect::Data || effect == SideEffect::Transaction
        || (sql.dialect != Dialect::MySql && !isProxy))
        return {};
    return Error{
        ErrorCode::TransactionState,
        u"%1 cannot be part of a transaction on this database: it would commit it, or be refused."_s.arg(
            sql.classification.type),
        u"Send COMMIT or ROLLBACK first."_s};
}

// A database whose tables all lie in one schema needs no `schema` argument, even if that one is not the
// default.
std::optional<PreparedSql> inOnlySchema(const PreparedSql &sql)
{
    if (sql.dialect != Dialect::PostgreSql || !sql.call.schema.isEmpty())
        return std::nullopt;
    const QStringList schemas = sql.database->catalog().schemas(sql.call.cancel).valueOr({});
    if (schemas.size() != 1
        || schemas.first() == sql.database->catalog().defaultSchema(sql.call.cancel).valueOr({}))
        return std::nullopt;
    PreparedSql moved = sql;
    moved.call.schema = schemas.first();
    return moved;
}

Result<bool> isLogicalTable(const PreparedSql &sql, const QualifiedName &name)
{
    const bool hasSchema = sql.dialect == Dialect::PostgreSql && name.size() > 1;
    ASSIGN_OR_RETURN(const QList<TableSummary> tables,
                     sql.database->catalog().tables(hasSchema ? name.at(name.size() - 2) : sql.call.schema,
                                                    sql.call.cancel));
    return std::any_of(tables.cbegin(), tables.cend(), [&name](const TableSummary &table) {
        return table.name.compare(name.last(), Qt::CaseInsensitive) == 0;
    });
}

Result<void> checkTablesAreLogical(const PreparedSql &sql)
{
    const QList<QualifiedName> names = tablesThatMustBeLogical(sql.classification.sql, sql.dialect);
    for (const QualifiedName &name : names) {
        if (isLogicalTable(sql, name).valueOr(false))
            continue;
        sql.database->catalog().invalidate(); // another client may have just created it
        ASSIGN_OR_RETURN(const bool isLogical, isLogicalTable(sql, name));
        if (!isLogical) {
            return Error{
                ErrorCode::ObjectNotVisible,
                u"%1 is not a table of this logical database."_s.arg(name.join(u'.')),
                u"Use a logical name from the metadata. Physical tables have no masks, so they cannot be named."_s};
        }
    }
    return {};
}

Result<SqlResult> readRows(const PreparedSql &sql, Transaction *transaction)
{
    ASSIGN_OR_RETURN(SqlLease lease, SqlLease::take(sql, transaction));
    return lease.read(sql);
}

// A statement can fail in a way that takes its transaction with it, and the client must hear that now.
Error withLoss(Error error, const Transaction *transaction)
{
    if (transaction && !transaction->lossReason().isEmpty() && error.code != ErrorCode::TransactionState) {
        error.message += u' ' + transaction->lossError().message;
        error.remedy = transaction->lossError().remedy;
    }
    return error;
}

} // namespace

SqlService::SqlService(Databases &databases, Gate &gate, MaskLookup masks,
                       std::chrono::milliseconds idleTransactionLimit)
    : m_databases(databases)
    , m_gate(gate)
    , m_masks(std::move(masks))
    , m_transactions(std::make_unique<Transactions>(gate, idleTransactionLimit))
{
}

SqlService::~SqlService() = default;

Result<PreparedSql> SqlService::prepare(const SqlCall &call) const
{
    PreparedSql sql{.call = call};
    ASSIGN_OR_RETURN(sql.database, m_databases.require(call.database));
    ASSIGN_OR_RETURN(sql.dialect, sql.database->dialect(call.cancel));
    if (sql.dialect != Dialect::PostgreSql)
        sql.call.schema.clear();

    Classification &classification = sql.classification;
    classification = classify(call.sql, sql.dialect);
    if (classification.refusal)
        return sql;
    sql.statement = classification.isRead() ? Statement(classification.sql)
                                            : hideSecrets(classification.sql, sql.dialect);
    classification.refusal = checkSecretsAreReal(sql.statement);
    return sql;
}

Result<bool> SqlService::checkGuards(const PreparedSql &sql) const
{
    const QString &text = sql.classification.sql;
    ASSIGN_OR_RETURN(const ServerInfo server, sql.database->serverInfo(sql.call.cancel));
    // The configured name counts only where the session has no database: the server may have another of that
    // name.
    if (const auto refusal = checkCrossSchema(
            text, sql.dialect, {server.database.isEmpty() ? sql.database->name() : server.database}))
        return errorOf(*refusal);
    if (!server.isProxy)
        return false;
    if (const auto refusal = checkProxyHint(text, sql.dialect))
        return errorOf(*refusal);
    ASSIGN_OR_RETURN(const QList<MaskedColumn> masks, m_masks(*sql.database, sql.call.cancel));
    const MaskVerdict verdict = guardMasks(text, sql.dialect, masks);
    if (verdict.refusal)
        return errorOf(*verdict.refusal);
    if (!masks.isEmpty() && !sql.classification.isDistSql)
        RETURN_IF_ERROR(checkTablesAreLogical(sql));
    return verdict.errorsMayExposeValues;
}

Result<SqlResult> SqlService::query(const PreparedSql &sql)
{
    if (const std::optional<SqlRefusal> &refusal = sql.classification.refusal)
        return errorOf(*refusal);
    if (!sql.classification.isRead())
        return Error{ErrorCode::UnsafeSql, u"This statement is not a read."_s, u"Preview it as an update."_s};
    ASSIGN_OR_RETURN(const std::shared_ptr<Transaction> joined, m_transactions->join(sql));
    ASSIGN_OR_RETURN(const bool mayExposeMaskedValues, checkGuards(sql));

    const bool isLost = joined && !joined->lossReason().isEmpty();
    Transaction *transaction = isLost ? nullptr : joined.get();
    Result<SqlResult> result = readRows(sql, transaction);
    if (!result && result.error().code == ErrorCode::ObjectNotVisible) {
        if (const std::optional<PreparedSql> moved = inOnlySchema(sql))
            result = readRows(*moved, transaction);
    }
    if (!result)
        return withLoss(safeError(result.error(), sql.statement, mayExposeMaskedValues), transaction);
    if (isLost)
        result->warnings.append(joined->lossError().text());
    else if (transaction)
        result->transactionId = transaction->id();
    return result;
}

Result<SqlPreview> SqlService::preview(const PreparedSql &sql)
{
    RETURN_IF_ERROR(checkIsWrite(sql));
    if (sql.classification.sideEffect == SideEffect::Transaction)
        return SqlPreview();
    ASSIGN_OR_RETURN(const std::shared_ptr<Transaction> transaction, m_transactions->join(sql));
    RETURN_IF_ERROR(checkFitsTransaction(sql, transaction.get()));
    const Result<bool> guards = checkGuards(sql);
    if (guards)
        return surveyWrite(sql, transaction.get());
    const ErrorCode code = guards.error().code;
    if (code == ErrorCode::BannedSql || code == ErrorCode::MaskedColumnExposed
        || code == ErrorCode::ObjectNotVisible)
        return guards.error();
    return surveyUnreachable(sql, guards.error());
}

Result<SqlExecution> SqlService::execute(const PreparedSql &sql)
{
    RETURN_IF_ERROR(checkIsWrite(sql));
    if (sql.classification.sideEffect != SideEffect::Transaction)
        return executeWrite(sql);
    ASSIGN_OR_RETURN(SqlResult result, m_transactions->control(sql));
    return SqlExecution{{.status = Verdict::Status::Approved}, std::move(result)};
}

Result<SqlExecution> SqlService::executeWrite(const PreparedSql &sql)
{
    ASSIGN_OR_RETURN(const std::shared_ptr<Transaction> transaction, m_transactions->join(sql));
    RETURN_IF_ERROR(checkFitsTransaction(sql, transaction.get()));
    ASSIGN_OR_RETURN(bool mayExposeMaskedValues, checkGuards(sql));

    GatedWrite write(sql, transaction.get(), m_gate);
    ASSIGN_OR_RETURN(const Verdict verdict, write.ask());
    Result<SqlExecution> execution = SqlExecution{verdict};
    if (verdict.status == Verdict::Status::Approved) {
        if (write.isReviewed()) { // a mask may have been added during the wait
            ASSIGN_OR_RETURN(mayExposeMaskedValues, checkGuards(sql));
        }
        execution = write.run(verdict, mayExposeMaskedValues);
    }
    if (!execution)
        return withLoss(execution.error(), transaction.get());
    if (transaction)
        execution->result.transactionId = transaction->id();
    return execution;
}

void SqlService::endSession(const QString &session)
{
    m_transactions->endSession(session);
}

} // namespace Countersign
