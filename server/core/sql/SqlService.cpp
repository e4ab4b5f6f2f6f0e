#include "server/core/sql/SqlService.h"

#include "server/core/sql/GatedWrite.h"
#include "server/core/sql/SqlErrors.h"
#include "server/core/sql/SqlImpact.h"
#include "server/core/sql/SqlLease.h"
#include "server/core/sql/Transactions.h"
#include "server/database/Databases.h"
#include "server/database/catalog/Catalog.h"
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
                u"A key or password in this statement is a placeholder, which would be stored as typed."_tr,
                u"Send the real value, or use a planning tool, which resolves references."_tr};
        }
    }
    return std::nullopt;
}

Result<void> checkIsWrite(const PreparedSql &sql)
{
    if (const std::optional<SqlRefusal> &refusal = sql.classification.refusal)
        return errorOf(*refusal);
    if (sql.classification.isRead())
        return Error{ErrorCode::ReadOnlySqlInUpdateTool, u"This statement only reads."_tr,
                     u"Run it as a query."_tr};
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
        u"%1 cannot be part of a transaction on this database: it would commit it, or be refused."_tr.arg(
            sql.classification.type),
        u"Send COMMIT or ROLLBACK first."_tr};
}

// A database whose tables all lie in one schema needs no `schema` argument, even if that one is not the
// default.
std::optional<GuardedSql> inOnlySchema(const GuardedSql &sql)
{
    if (sql.dialect != Dialect::PostgreSql || !sql.call.schema.isEmpty())
        return std::nullopt;
    const QStringList schemas = sql.database->catalog().schemas(sql.call.cancel).valueOr({});
    if (schemas.size() != 1
        || schemas.first() == sql.database->catalog().defaultSchema(sql.call.cancel).valueOr({}))
        return std::nullopt;
    GuardedSql moved = sql;
    moved.call.schema = schemas.first();
    return moved;
}

Result<SqlResult> readRows(const GuardedSql &sql, Transaction *transaction)
{
    ASSIGN_OR_RETURN(SqlLease lease, SqlLease::take(sql, transaction));
    Result<SqlResult> result = lease.run();
    // MySQL will not even explain a write in a read-only session. So that is read as within a transaction,
    // which the end of the lease rolls back.
    const bool explainsWrite = !result && result.error().sqlState == u"25006" && sql.dialect == Dialect::MySql
                               && !sql.classification.target.isEmpty();
    if (!explainsWrite || transaction)
        return result;
    RETURN_IF_ERROR(lease.connection().begin());
    return lease.run();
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

SqlService::SqlService(Databases &databases, Gate &gate, RuleLookups rules,
                       std::chrono::milliseconds idleTransactionLimit)
    : m_databases(databases)
    , m_gate(gate)
    , m_rules(std::move(rules))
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

Result<SqlResult> SqlService::query(const PreparedSql &sql)
{
    if (const std::optional<SqlRefusal> &refusal = sql.classification.refusal)
        return errorOf(*refusal);
    if (!sql.classification.isRead())
        return Error{ErrorCode::UnsafeSql, u"This statement is not a read."_tr,
                     u"Preview it as an update."_tr};
    ASSIGN_OR_RETURN(const std::shared_ptr<Transaction> joined, m_transactions->join(sql));
    ASSIGN_OR_RETURN(const GuardedSql guarded, checkGuards(sql, m_rules));

    const bool isLost = joined && !joined->lossReason().isEmpty();
    Transaction *transaction = isLost ? nullptr : joined.get();
    Result<SqlResult> result = readRows(guarded, transaction);
    if (!result && result.error().code == ErrorCode::ObjectNotVisible) {
        if (const std::optional<GuardedSql> moved = inOnlySchema(guarded))
            result = readRows(*moved, transaction);
    }
    if (!result)
        return withLoss(safeError(result.error(), guarded), transaction);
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
    const Result<GuardedSql> guarded = checkGuards(sql, m_rules);
    if (!guarded && !isUnreachable(guarded.error()))
        return guarded.error();
    SqlPreview preview =
        guarded ? surveyWrite(*guarded, transaction.get()) : surveyUnreachable(sql, guarded.error());
    if (sql.call.cancel.isCancelled())
        return cancelledBeforeSending();
    return preview;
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
    ASSIGN_OR_RETURN(GuardedSql guarded, checkGuards(sql, m_rules));
    Result<SqlExecution> execution =
        GatedWrite(std::move(guarded), transaction.get(), m_gate, m_rules).execute();
    if (!execution)
        return withLoss(execution.error(), transaction.get());
    if (transaction)
        execution->result.transactionId = transaction->id();
    return execution;
}

std::optional<TransactionStatus> SqlService::transactionOf(const QString &session) const
{
    return m_transactions->statusOf(session);
}

void SqlService::endSession(const QString &session)
{
    m_transactions->endSession(session);
}

} // namespace Countersign
