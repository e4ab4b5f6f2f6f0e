#include "features/distsql/Rendering.h"

#include "server/sql/Quoting.h"

#include <QRegularExpression>
#include <QSet>

namespace Countersign::DistSql {
namespace {

// The words that some DistSQL grammar of Proxy 5.5 reserves.
bool isKeyword(const QString &text)
{
    static const QStringList keywords =
        QStringView(
            u"add address_random_replace aes algorithm algorithms all all_query_use_sql_federation "
            u"allow_hint_disable alter assisted_query assisted_query_algorithm assisted_query_column "
            u"atomikos "
            u"audit_strategy auditor auditors authority auto_interval balance base batch_size boundary_range "
            u"broadcast by center check check_privileges cipher class_based clear clock cluster column "
            u"columns "
            u"commit complex complex_inline compute configuration convert count create database "
            u"database_strategy database_value datanodes db default default_table_strategy disable dist "
            u"dml_sharding_conditions drop enable enabled encrypt encrypt_algorithm execution_plan_cache "
            u"exists export false file for force format from full generate generator generators "
            u"generic_table_random_replace global governance hash_mod hint hint_inline host if ignore import "
            u"info initial_capacity inline interval into job keep_first_n_last_m keep_from_x_to_y key "
            u"key_generate_strategy key_generator label like like_query like_query_algorithm "
            u"like_query_column "
            u"list load local lock lock_strategy logical mask mask_after_special_chars "
            u"mask_before_special_chars mask_first_n_last_m mask_from_x_to_y maximum_size md5 metadata "
            u"migrate "
            u"migration mod mode name narayana native node nodes none not of parse parse_tree_cache password "
            u"plugins port preview properties provider random rate_limiter read read_storage_units "
            u"readwrite_splitting reference refresh regex_match register relabel resource resources rollback "
            u"round_robin rule rules schema sequence set shadow sharding sharding_algorithm sharding_column "
            u"sharding_columns sharding_size show simple_hint single snowflake source sql_federation "
            u"sql_federation_enabled sql_hint sql_parser sql_statement_cache sql_translator standard start "
            u"status stop storage storage_units strategies strategy stream_channel streaming table "
            u"table_strategy table_value tables temp timeout to transaction "
            u"transactional_read_query_strategy "
            u"true type unit units unlabel unload unloaded unlock unregister unused url "
            u"use_original_sql_when_translating_failed used user uuid value_match variable variables "
            u"volume_range weight where with worker_thread write write_storage_unit xa yaml ")
            .toString()
            .split(u' ', Qt::SkipEmptyParts);
    return keywords.contains(text, Qt::CaseInsensitive);
}

} // namespace

Result<QString> quotedName(const QString &text)
{
    static const QRegularExpression plain(uR"(\A[A-Za-z_][A-Za-z0-9_]*\z)"_s);
    if (plain.match(text).hasMatch() && !isKeyword(text))
        return text;
    if (text.contains(u'\n') || text.contains(u'\r') || text != text.trimmed()) {
        return Error{ErrorCode::InvalidArgument,
                     u"A name in DistSQL cannot hold a line break, or begin or end with white space."_tr,
                     u"Use another name."_tr};
    }
    return quoteDistSqlIdentifier(text);
}

QString name(const QString &text, const QString &field, Draft &draft)
{
    const Result<QString> quoted = quotedName(text);
    if (quoted)
        return *quoted;
    draft.fail(IssueCode::UnsafeText,
               u"The name in %1 cannot be used. %2"_tr.arg(field, quoted.error().message),
               quoted.error().remedy, {{u"field"_s, field}, {u"identifier"_s, text}});
    return {};
}

QString names(const QStringList &texts, const QString &field, Draft &draft)
{
    QStringList quoted;
    for (const QString &text : texts)
        quoted.append(name(text, field, draft));
    return quoted.join(u", ");
}

QString literal(const QString &text, const QString &field, Draft &draft)
{
    const Result<QString> quoted = quoteDistSqlLiteral(text);
    if (quoted)
        return *quoted;
    draft.fail(IssueCode::UnsafeText,
               u"The value of %1 cannot be used. %2"_tr.arg(field, quoted.error().message),
               quoted.error().remedy, {{u"field"_s, field}});
    return {};
}

Statement algorithm(const Algorithm &algorithm, Draft &draft, TypeCase typeCase)
{
    const QString type = typeCase == TypeCase::Lower ? algorithm.type.toLower() : algorithm.type.toUpper();
    Statement statement(u"TYPE(NAME="_s + literal(type, u"algorithm_type"_s, draft));
    const Properties shown = algorithm.shownProperties();
    for (auto it = shown.cbegin(); it != shown.cend(); ++it) {
        statement.append(it == shown.cbegin() ? u", PROPERTIES("_s : u", "_s);
        statement.append(literal(it.key(), u"a property's name"_tr, draft) + u'=');
        const auto secret = algorithm.secrets.constFind(it.key());
        if (secret == algorithm.secrets.cend()) {
            statement.append(literal(it.value(), it.key(), draft));
            continue;
        }
        if (const std::optional<QString> value = secret->reveal())
            std::ignore = literal(*value, it.key(), draft);
        statement.appendSecret(*secret);
    }
    return statement.append(shown.isEmpty() ? u")"_s : u"))"_s);
}

} // namespace Countersign::DistSql
