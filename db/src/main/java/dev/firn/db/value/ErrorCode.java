package dev.firn.db.value;

/** An error code such as {@code ~type}. Codes are interned and compare by identity. */
public final class ErrorCode extends Value {
  private static final Interner<ErrorCode> INTERNED = new Interner<>(ErrorCode::new);

  public static final ErrorCode ADDRESS = of("address");
  public static final ErrorCode ATOMIC = of("atomic");
  public static final ErrorCode BIND = of("bind");
  public static final ErrorCode DIRECTORY = of("directory");
  public static final ErrorCode DIV = of("div");
  public static final ErrorCode DRIVER = of("driver");
  public static final ErrorCode EOF = of("eof");
  public static final ErrorCode ERROR = of("error");
  public static final ErrorCode FAILED = of("failed");
  public static final ErrorCode FILE = of("file");
  public static final ErrorCode FPE = of("fpe");
  public static final ErrorCode INF = of("inf");
  public static final ErrorCode KEYNF = of("keynf");
  public static final ErrorCode LIMIT = of("limit");
  public static final ErrorCode MAXDEPTH = of("maxdepth");
  public static final ErrorCode METHOD = of("method");
  public static final ErrorCode METHODERR = of("methoderr");
  public static final ErrorCode METHODNF = of("methodnf");
  public static final ErrorCode NAMENF = of("namenf");
  public static final ErrorCode NATIVE = of("native");
  public static final ErrorCode NET = of("net");
  public static final ErrorCode NUMARGS = of("numargs");
  public static final ErrorCode OBJNF = of("objnf");
  public static final ErrorCode OTHER = of("other");
  public static final ErrorCode PARENT = of("parent");
  public static final ErrorCode PARSE = of("parse");
  public static final ErrorCode PERM = of("perm");
  public static final ErrorCode PREADDR = of("preaddr");
  public static final ErrorCode PRETYPE = of("pretype");
  public static final ErrorCode PRIVATE = of("private");
  public static final ErrorCode PROTECTED = of("protected");
  public static final ErrorCode QUOTA = of("quota");
  public static final ErrorCode RANGE = of("range");
  public static final ErrorCode REFUSED = of("refused");
  public static final ErrorCode REGEXP = of("regexp");
  public static final ErrorCode ROOT = of("root");
  public static final ErrorCode SALT = of("salt");
  public static final ErrorCode SERVNF = of("servnf");
  public static final ErrorCode SOCKET = of("socket");
  public static final ErrorCode SYMBOL = of("symbol");
  public static final ErrorCode TICKS = of("ticks");
  public static final ErrorCode TIMEOUT = of("timeout");
  public static final ErrorCode TYPE = of("type");
  public static final ErrorCode VAREXISTS = of("varexists");
  public static final ErrorCode VARNF = of("varnf");

  private final String name;

  private ErrorCode(String name) {
    super((long) SCALAR_WEIGHT + name.length());
    this.name = name;
  }

  public static ErrorCode of(String name) {
    return INTERNED.intern(name);
  }

  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return Type.ERROR;
  }

  @Override
  public boolean isTrue() {
    return false;
  }
}
