#include "server/config/JdbcOptions.h"

#include "server/base/Literals.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

namespace Countersign {

namespace {

// Drivers and command-line clients spell the same word as sslMode, ssl-mode or VERIFY_CA.
QString foldSpelling(const QString &word)
{
    return word.toLower().remove(u'-').remove(u'_');
}

// Hands out each option once, and keeps the first fault.
class OptionReader
{
public:
    OptionReader(JdbcOptions options, QString baseDirectory)
        : m_unread(std::move(options))
        , m_baseDirectory(std::move(baseDirectory))
    {
    }

    std::optional<QString> text(const QString &name)
    {
        std::optional<QString> value;
        const QStringList spellings = m_unread.keys();
        for (const QString &spelling : spellings) {
            if (foldSpelling(spelling) != foldSpelling(name))
                continue;
            const QString found = m_unread.take(spelling);
            if (value && *value != found)
                fail(u"the option %1 is given twice"_tr.arg(name), u"Keep one of them."_tr);
            value = found;
        }
        return value;
    }

    std::optional<bool> flag(const QString &name)
    {
        const std::optional<QString> value = text(name);
        if (!value)
            return std::nullopt;
        const QString word = value->toLower();
        if (word == u"false" || word == u"no" || word == u"0")
            return false;
        if (!word.isEmpty() && word != u"true" && word != u"yes" && word != u"1")
            fail(u"the option %1 is neither true nor false"_tr.arg(name), u"Write one of them."_tr);
        return true;
    }

    // Zero, which JDBC reads as "no limit", keeps our default.
    void duration(const QString &name, std::chrono::milliseconds unit, std::chrono::milliseconds &target)
    {
        const std::optional<QString> value = text(name);
        if (!value)
            return;
        bool isNumber = false;
        const int count = value->toInt(&isNumber);
        if (!isNumber || count < 0)
            fail(u"the option %1 is not a whole number"_tr.arg(name), u"Write it with no unit."_tr);
        else if (count > 0)
            target = unit * count;
    }

    void file(const QString &name, QString &target)
    {
        const std::optional<QString> value = text(name);
        if (!value || value->isEmpty())
            return;
        if (value->startsWith(u"classpath:") || value->startsWith(u"-----")) {
            fail(u"the option %1 does not name a file"_tr.arg(name),
                 u"Save the certificate as a PEM file and give its path."_tr);
        }
        const QString path = value->startsWith(u"file:") ? QUrl(*value).toLocalFile() : *value;
        target = resolveConfiguredPath(path, m_baseDirectory);
    }

    void fail(const QString &message, const QString &remedy)
    {
        if (!m_error)
            m_error = Error{ErrorCode::InvalidConfiguration, message, remedy};
    }

    const JdbcOptions &unread() const { return m_unread; }
    const std::optional<Error> &error() const { return m_error; }

private:
    JdbcOptions m_unread;
    QString m_baseDirectory;
    std::optional<Error> m_error;
};

std::optional<TlsMode> namedTlsMode(OptionReader &options)
{
    static const QMap<QString, TlsMode> modes{
        {u"disable"_s, TlsMode::Disabled},
        {u"disabled"_s, TlsMode::Disabled},
        {u"false"_s, TlsMode::Disabled},
        {u"allow"_s, TlsMode::Preferred},
        {u"prefer"_s, TlsMode::Preferred},
        {u"preferred"_s, TlsMode::Preferred},
        {u"require"_s, TlsMode::Required},
        {u"required"_s, TlsMode::Required},
        {u"trust"_s, TlsMode::Required},
        {u"verifyca"_s, TlsMode::VerifyCa},
        {u"verifyfull"_s, TlsMode::VerifyIdentity},
        {u"verifyidentity"_s, TlsMode::VerifyIdentity},
        {u"true"_s, TlsMode::VerifyIdentity},
    };
    const std::optional<QString> name = options.text(u"sslMode"_s);
    if (!name)
        return std::nullopt;
    if (!modes.contains(foldSpelling(*name))) {
        options.fail(u"the option sslMode has an unknown value"_tr,
                     u"Use disable, prefer, require, verify-ca or verify-full."_tr);
    }
    return modes.value(foldSpelling(*name));
}

// What the switches that predate sslMode ask for. MySQL's driver verifies only when told to;
// the others verify unless told not to.
std::optional<TlsMode> switchedTlsMode(OptionReader &options, bool verifiesByDefault)
{
    const std::optional<bool> useSsl = options.flag(u"useSSL"_s);
    const std::optional<bool> ssl = options.flag(u"ssl"_s);
    const bool required = options.flag(u"requireSSL"_s).value_or(false);
    const std::optional<bool> verify = options.flag(u"verifyServerCertificate"_s);
    const bool trustAny = options.flag(u"trustServerCertificate"_s).value_or(false);
    const bool anyHost = options.flag(u"disableSslHostnameVerification"_s).value_or(false);
    const QString factory = options.text(u"sslfactory"_s).value_or(QString());
    const bool trustingFactory = factory.endsWith(u".NonValidatingFactory");
    if (!factory.isEmpty() && !trustingFactory && !factory.endsWith(u".LibPQFactory")) {
        options.fail(u"the option sslfactory names Java code, which cannot run here"_tr,
                     u"Use sslmode, with sslrootcert for the CA's PEM file."_tr);
    }

    const bool switchedOn = useSsl == true || ssl == true || required;
    if (!switchedOn && (useSsl == false || ssl == false))
        return TlsMode::Disabled;
    if (!switchedOn && verify != true)
        return std::nullopt;
    if (trustAny || trustingFactory || !verify.value_or(verifiesByDefault))
        return TlsMode::Required;
    return verifiesByDefault && !anyHost ? TlsMode::VerifyIdentity : TlsMode::VerifyCa;
}

// Java key stores cannot be read, but people also point this option at a PEM file.
void readTrustStore(OptionReader &options, TlsSettings &tls)
{
    QString store;
    options.file(u"trustCertificateKeyStoreUrl"_s, store);
    const QString type = options.text(u"trustCertificateKeyStoreType"_s).value_or(QString());
    if (store.isEmpty())
        return;
    if (store.endsWith(u".pem") || store.endsWith(u".crt") || foldSpelling(type) == u"pem") {
        tls.caFile = store;
        return;
    }
    options.fail(u"the option trustCertificateKeyStoreUrl names a Java key store"_tr,
                 u"Export the CA with \"keytool -exportcert -rfc\" and give that file as sslCa."_tr);
}

void readTls(OptionReader &options, bool verifiesByDefault, TlsSettings &tls)
{
    const std::optional<TlsMode> named = namedTlsMode(options);
    const std::optional<TlsMode> switched = switchedTlsMode(options, verifiesByDefault);
    if (named && *named < TlsMode::Required && switched >= TlsMode::Required) {
        options.fail(u"the option sslMode lets TLS be off, while another option demands it"_tr,
                     u"Keep sslMode alone."_tr);
    }
    const std::optional<TlsMode> stated = named ? named : switched;
    if (stated == TlsMode::Disabled) {
        tls.mode = TlsMode::Disabled;
        return;
    }
    for (const QString &name : {u"sslCa"_s, u"sslrootcert"_s, u"serverSslCert"_s})
        options.file(name, tls.caFile);
    readTrustStore(options, tls);
    options.file(u"sslCert"_s, tls.certificateFile);
    options.file(u"sslKey"_s, tls.keyFile);
    tls.mode = stated.value_or(tls.caFile.isEmpty() ? TlsMode::Preferred : TlsMode::VerifyCa);
}

// Whatever is left and concerns security would otherwise be dropped in silence. Looking at values
// too catches a wrong separator, as in "useUnicode=true;useSSL=true".
void refuseUnhonoured(OptionReader &options)
{
    static const QRegularExpression protective(
        u"ssl|tls|keystore|truststore|cipher|certificate|socketfactory|proxyhost"_s,
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression swallowed(u"[;?, ]\\w*(ssl|tls)\\w*="_s,
                                              QRegularExpression::CaseInsensitiveOption);
    const JdbcOptions &unread = options.unread();
    for (auto option = unread.cbegin(); option != unread.cend(); ++option) {
        const QString name = foldSpelling(option.key());
        const bool demanded = (name == u"channelbinding" || name == u"gssencmode")
                              && option.value().startsWith(u"require", Qt::CaseInsensitive);
        if (demanded || name.contains(protective)) {
            options.fail(u"the option %1 cannot be honoured"_tr.arg(option.key()),
                         u"Remove it. TLS is set with sslMode, sslCa, sslCert and sslKey."_tr);
        } else if (option.value().contains(swallowed)) {
            options.fail(u"the option %1 runs into a TLS option"_tr.arg(option.key()),
                         u"Separate options with \"&\"."_tr);
        }
    }
}

} // namespace

Result<void> applyJdbcOptions(const JdbcOptions &options, const QString &baseDirectory, JdbcUrl &url)
{
    using namespace std::chrono_literals;
    OptionReader reader(options, baseDirectory);
    Endpoint &endpoint = url.endpoint;
    endpoint.user = reader.text(u"user"_s).value_or(endpoint.user);
    endpoint.password = reader.text(u"password"_s).value_or(endpoint.password);

    const bool postgres = endpoint.driver == Driver::PostgreSql;
    const std::chrono::milliseconds unit = postgres ? 1000ms : 1ms;
    if (postgres) {
        endpoint.schema = reader.text(u"currentSchema"_s).value_or(QString());
        reader.duration(u"loginTimeout"_s, unit, endpoint.connectTimeout);
    }
    reader.duration(u"connectTimeout"_s, unit, endpoint.connectTimeout);
    reader.duration(u"socketTimeout"_s, unit, endpoint.socketTimeout);

    readTls(reader, url.databaseType != u"MySQL", endpoint.tls);
    if (endpoint.tls.mode != TlsMode::Disabled)
        refuseUnhonoured(reader);
    if (const std::optional<Error> &error = reader.error())
        return *error;
    return {};
}

QString resolveConfiguredPath(const QString &path, const QString &baseDirectory)
{
    if (path.startsWith(u"~/"))
        return QDir::cleanPath(QDir::homePath() + path.mid(1));
    return QDir::cleanPath(QDir(baseDirectory).absoluteFilePath(path));
}

} // namespace Countersign
