#include "server/sql/BannedForms.h"

#include "server/base/Literals.h"

#include <algorithm>

namespace Countersign {
namespace {

struct FunctionFamily
{
    FunctionFamily(QStringView spaceSeparatedNames, QLatin1StringView whatItDoes, bool inReadsOnly = false)
        : names(spaceSeparatedNames.split(u' '))
        , offence(whatItDoes)
        , isBannedInReadsOnly(inReadsOnly)
    {
    }

    bool contains(const QString &function) const
    {
        return std::ranges::any_of(names, [&function](QStringView name) {
            return name.endsWith(u'*') ? function.startsWith(name.chopped(1)) : function == name;
        });
    }

    QList<QStringView> names; // a final asterisk matches any ending
    QLatin1StringView offence;
    bool isBannedInReadsOnly;
};

const QList<FunctionFamily> &bannedFunctions()
{
    static const QList<FunctionFamily> families{
        {u"get_lock release_lock release_all_locks pg_advisory_* pg_try_advisory_* service_get_read_locks "
         u"service_get_write_locks service_release_locks",
         "takes or releases a lock that outlives the statement"_tr},
        {u"load_file pg_read_file* pg_read_binary_file pg_stat_file pg_ls_* pg_logdir_ls pg_file_write "
         u"pg_file_rename pg_file_unlink pg_file_sync lo_import lo_export readfile writefile fsdir",
         "reads or writes files on the server"_tr},
        {u"dblink dblink_* query_to_xml* cursor_to_xml* table_to_xml* schema_to_xml* database_to_xml* "
         u"ts_stat "
         u"ts_rewrite crosstab crosstab2 crosstab3 crosstab4 connectby xpath_table spider_direct_sql "
         u"spider_bg_direct_sql sys_exec sys_eval load_extension fts3_tokenizer",
         "runs SQL or code that is given as text"_tr},
        {u"set_config pg_reload_conf pg_rotate_logfile* pg_switch_wal pg_switch_xlog pg_cancel_backend "
         u"pg_terminate_backend pg_terminate_session pg_promote pg_replication_slot_advance "
         u"pg_replication_origin_* "
         u"pg_logical_emit_message pg_logical_slot_get_* pg_create_* pg_copy_* pg_drop_replication_slot "
         u"pg_backup_start pg_backup_stop pg_start_backup pg_stop_backup pg_wal_replay_* pg_stat_reset* "
         u"pg_stat_statements_reset pg_log_backend_memory_contexts pg_log_standby_snapshot "
         u"pg_import_system_collations pg_truncate_visibility_map heap_force_* brin_summarize_* "
         u"brin_desummarize_range gin_clean_pending_list group_replication_* "
         u"asynchronous_connection_failover_*",
         "changes the state of the server"_tr},
        {u"setval", "moves a sequence, which no rollback undoes"_tr},
        {u"nextval", "advances a sequence"_tr, true},
        {u"lo_create lo_creat lo_unlink lo_put lo_from_bytea lo_truncate lo_truncate64 lowrite pg_notify",
         "writes"_tr, true},
        {u"object_id to_regclass to_regtype to_regproc to_regprocedure to_regoper to_regoperator "
         u"to_regnamespace "
         u"to_regrole",
         "probes the catalog, which the metadata resources describe"_tr, true},
    };
    return families;
}

SqlRefusal bannedBecause(const QString &message, const QString &remedy)
{
    return {SqlRefusal::Kind::Banned, message, remedy};
}

SqlRefusal bannedOutright(const QString &message)
{
    return bannedBecause(message, u"Leave it out, or ask the operator to run it with a database client."_tr);
}

std::optional<SqlRefusal> checkFunction(const SqlTokens &tokens, qsizetype index, bool isRead)
{
    const bool isCalled = tokens.isSymbol(index + 1, u"(");
    // PostgreSQL reads x.f as f(x), and MariaDB's Oracle mode has s.NEXTVAL.
    const bool isAttribute =
        tokens.isSymbol(index - 1, u".")
        && (tokens.dialect() == Dialect::PostgreSql || tokens.at(index).isWord(u"NEXTVAL"));
    const bool namesTable =
        tokens.isAny(index - 1, {u"INTO", u"TABLE", u"EXISTS", u"REFERENCES", u"KEY"}) && !isRead;
    if ((!isCalled && !isAttribute) || namesTable || tokens.at(index).kind == TokenKind::Symbol)
        return std::nullopt;

    const QString function = tokens.name(index).toLower();
    if (!isCalled && function == u"object_id")
        return std::nullopt; // a common column, and a function of other databases only
    if (isRead && function == u"last_insert_id" && isCalled && !tokens.isSymbol(index + 2, u")"))
        return bannedOutright(u"last_insert_id() with an argument changes the session."_tr);
    for (const FunctionFamily &family : bannedFunctions()) {
        if ((isRead || !family.isBannedInReadsOnly) && family.contains(function))
            return bannedOutright(u"%1() %2."_tr.arg(function, family.offence));
    }
    return std::nullopt;
}

std::optional<SqlRefusal> checkClause(const SqlTokens &tokens, qsizetype index, bool isRead)
{
    if (tokens.isSymbol(index, u":=") && tokens.dialect() == Dialect::MySql
        && (isRead || tokens.at(index - 1).kind == TokenKind::Variable
            || tokens.at(index - 2).kind == TokenKind::Variable))
        return bannedOutright(u"Assigning to a variable changes the session."_tr);
    if (tokens.is(index, u"INTO")
        && (isRead || tokens.at(index + 1).kind == TokenKind::Variable
            || (tokens.isAny(index + 1, {u"OUTFILE", u"DUMPFILE"})
                && tokens.at(index + 2).kind == TokenKind::String))) {
        return bannedBecause(
            u"SELECT ... INTO writes to a table, a file or a variable."_tr,
            u"Leave out INTO. To fill a table, use CREATE TABLE ... AS or INSERT ... SELECT."_tr);
    }
    if (isRead && tokens.isPhrase(index, {u"NEXT", u"VALUE", u"FOR"}))
        return bannedOutright(u"NEXT VALUE FOR advances a sequence."_tr);
    return std::nullopt;
}

bool locksRows(const SqlTokens &tokens, qsizetype index)
{
    return (tokens.is(index, u"FOR")
            && tokens.isAny(tokens.skipAny(index + 1, {u"NO", u"KEY"}), {u"UPDATE", u"SHARE"}))
           || tokens.isPhrase(index, {u"LOCK", u"IN", u"SHARE", u"MODE"});
}

bool managesAccounts(const SqlTokens &tokens)
{
    return tokens.isAny(0, {u"CREATE", u"ALTER", u"DROP", u"RENAME"})
           && tokens.isAny(tokens.skipAny(1, {u"OR", u"REPLACE"}), {u"USER", u"ROLE", u"GROUP"});
}

} // namespace

std::optional<SqlRefusal> findBannedCommand(const SqlTokens &tokens)
{
    for (qsizetype i = 0; i < tokens.size(); ++i) {
        if (tokens.at(i).kind == TokenKind::ExecutableComment) {
            return bannedBecause(u"The server runs the code in a /*! ... */ comment."_tr,
                                 u"Write that code outside the comment, or leave it out."_tr);
        }
    }
    if (tokens.isAny(0, {u"USE", u"SET", u"COPY", u"LOAD", u"CALL"})) {
        return bannedBecause(u"%1 statements are not allowed."_tr.arg(tokens.name(0).toUpper()),
                             u"Ask the operator to run it with a database client."_tr);
    }
    if (tokens.isPhrase(0, {u"ALTER", u"SYSTEM"}) || managesAccounts(tokens)) {
        return bannedBecause(u"Server settings, users and roles cannot be changed from here."_tr,
                             u"Ask the operator to run it with a database client."_tr);
    }
    return std::nullopt;
}

std::optional<SqlRefusal> findBannedForm(const SqlTokens &tokens, bool isRead)
{
    bool isLocking = false;
    for (qsizetype i = 0; i < tokens.size(); ++i) {
        if (auto refusal = checkClause(tokens, i, isRead))
            return refusal;
        if (auto refusal = checkFunction(tokens, i, isRead))
            return refusal;
        isLocking = isLocking || (isRead && locksRows(tokens, i));
    }
    if (isLocking) {
        return SqlRefusal{SqlRefusal::Kind::LockingRead, u"A locking read blocks other people's writes."_tr,
                          u"Leave out the locking clause."_tr};
    }
    return std::nullopt;
}

} // namespace Countersign
