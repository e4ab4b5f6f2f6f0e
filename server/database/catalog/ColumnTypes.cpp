#include "server/database/catalog/ColumnTypes.h"

#include "server/base/Literals.h"

#include <QRegularExpression>

#include <algorithm>

namespace Countersign {

namespace {

struct KnownType
{
    int jdbcType;
    TypeFamily family;
    QStringList names; // the first stands for the number
};

constexpr int jdbcOther = 1111;

const QList<KnownType> &knownTypes()
{
    const auto type = [](int jdbcType, TypeFamily family, const QString &names) {
        return KnownType{jdbcType, family, names.split(u',')};
    };
    using enum TypeFamily;
    static const QList<KnownType> types{
        type(16, Boolean, u"boolean,bool"_s),
        type(-7, Binary, u"bit"_s),
        type(-6, Integer, u"tinyint"_s),
        type(5, Integer, u"smallint"_s),
        type(4, Integer, u"integer,int,mediumint"_s),
        type(-5, Integer, u"bigint,oid"_s),
        type(2, Decimal, u"numeric"_s),
        type(3, Decimal, u"decimal"_s),
        type(7, Float, u"real,float"_s),
        type(8, Float, u"double precision,double"_s),
        type(1, Text, u"char,character,bpchar,nchar,enum,set"_s),
        type(12, Text, u"varchar,character varying,nvarchar,tinytext,name,citext"_s),
        type(-1, Text, u"text,mediumtext,longtext,clob"_s),
        type(-2, Binary, u"binary,bytea"_s),
        type(-3, Binary, u"varbinary,tinyblob"_s),
        type(-4, Binary, u"blob,mediumblob,longblob"_s),
        type(91, Temporal, u"date,year"_s),
        type(92, Temporal, u"time,time with time zone,time without time zone"_s),
        type(93, Temporal, u"timestamp,datetime,timestamp with time zone,timestamp without time zone"_s),
        type(2003, Other, u"array"_s),
        type(2009, Other, u"xml"_s),
        type(jdbcOther, Other, u"other"_s),
        type(jdbcOther, Json, u"json,jsonb"_s),
    };
    return types;
}

QString baseTypeName(const QString &declaration, Dialect dialect)
{
    static const QRegularExpression modifiers(uR"(\s*\(.*\)|\s+(unsigned|zerofill)|\s*/\*.*)"_s,
                                              QRegularExpression::DotMatchesEverythingOption);
    if (declaration.endsWith(u"[]"))
        return u"array"_s;
    const QString name = declaration.toLower().remove(modifiers);
    // PostgreSQL's driver reports text as VARCHAR, and MySQL's as LONGVARCHAR.
    return dialect == Dialect::PostgreSql && name == u"text" ? u"varchar"_s : name;
}

} // namespace

void setDeclaredType(ColumnInfo &column, const QString &declaration, Dialect dialect)
{
    const QString name = baseTypeName(declaration, dialect);
    const QList<KnownType> &types = knownTypes();
    const auto known = std::find_if(types.cbegin(), types.cend(),
                                    [&name](const KnownType &type) { return type.names.contains(name); });
    column.type = declaration;
    column.jdbcType = known == types.cend() ? jdbcOther : known->jdbcType;
    column.family = known == types.cend() ? TypeFamily::Other : known->family;

    static const QRegularExpression length(uR"(^[\w ]+\((\d+)\))"_s);
    const QRegularExpressionMatch match = length.match(declaration);
    if (match.hasMatch() && (column.family == TypeFamily::Text || column.family == TypeFamily::Binary))
        column.length = match.capturedView(1).toLongLong();
}

void setJdbcType(ColumnInfo &column, int jdbcType)
{
    const QList<KnownType> &types = knownTypes();
    const auto known = std::find_if(types.cbegin(), types.cend(),
                                    [jdbcType](const KnownType &type) { return type.jdbcType == jdbcType; });
    column.type = known == types.cend() ? u"other"_s : known->names.first();
    column.jdbcType = jdbcType;
    column.family = known == types.cend() ? TypeFamily::Other : known->family;
}

bool isGeneratedInMySql(const QString &extra)
{
    // The space keeps out DEFAULT_GENERATED, which only marks a default that is an expression.
    return extra.contains(u"auto_increment") || extra.contains(u" GENERATED");
}

} // namespace Countersign
