#pragma once

namespace Countersign {

// The lexical rules of a database family. A Proxy has the dialect of its front end.
enum class Dialect {
    MySql,      // also MariaDB; backslash escapes are on and ANSI_QUOTES is off
    PostgreSql, // also openGauss; standard_conforming_strings is on
    Sqlite,
};

} // namespace Countersign
