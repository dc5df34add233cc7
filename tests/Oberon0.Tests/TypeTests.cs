using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class TypeTests
{
    private const string Declarations = """
        CONST c = 1;
        TYPE Row = ARRAY 2 OF INTEGER; Alias = Row; Twin = ARRAY 2 OF INTEGER; Pair = RECORD x: INTEGER; ok: BOOLEAN END; Count = INTEGER;
        VAR i: INTEGER; n: Count; b: BOOLEAN; row: Row; alias: Alias; twin: Twin; pair: Pair; rows: ARRAY 2 OF Row;
          like: RECORD x: INTEGER; ok: BOOLEAN END;
        PROCEDURE Take(VAR r: Row); END Take;
        PROCEDURE Fill(VAR p: Pair); END Fill;
        PROCEDURE Both(x: INTEGER; VAR y: BOOLEAN); END Both;
        BEGIN

        """;

    [Theory]
    [InlineData("i := -n + c * row[i] DIV pair.x MOD 2; b := ~b & (i = n) OR (i # 1) & pair.ok")]
    [InlineData("Take(row); Take(alias); Take(rows[i]); Fill(pair); Both(i + 1, pair.ok); Read(n); Read(rows[0][1])")]
    [InlineData("FOR n := i TO row[0] DO END; CASE pair.x OF c: END; WHILE b DO END")]
    public void Well_typed_statements_pass(string statements) => Check(Module(Declarations + statements)).Printed("");

    [Theory]
    [InlineData("+", "i")]
    [InlineData("-", "i")]
    [InlineData("*", "i")]
    [InlineData("DIV", "i")]
    [InlineData("MOD", "i")]
    [InlineData("=", "b")]
    [InlineData("#", "b")]
    [InlineData("<", "b")]
    [InlineData("<=", "b")]
    [InlineData(">", "b")]
    [InlineData(">=", "b")]
    public void Arithmetic_and_comparisons_take_integers(string op, string result) => Fails(
        Check, Module($"{Declarations}{result} := i {op} 1; {result} := ^b {op} ^TRUE"), "Expected INTEGER, but this is BOOLEAN", "Expected INTEGER");

    [Theory]
    [InlineData("i := -^b")]
    [InlineData("i := +^b")]
    [InlineData("i := ^(b)")]
    [InlineData("i := ^row")]
    [InlineData("i := row[^b]")]
    [InlineData("FOR ^b := 1 TO 2 DO END")]
    [InlineData("FOR i := ^b TO 2 DO END")]
    [InlineData("FOR i := 1 TO ^b DO END")]
    [InlineData("CASE ^b OF 1, 2: | 3..4: END")]
    [InlineData("Write(^b)")]
    [InlineData("Read(^b)")]
    public void These_places_take_an_integer(string statement) => Fails(Check, Module(Declarations + statement), "Expected INTEGER");

    [Theory]
    [InlineData("b := ^1")]
    [InlineData("b := ~^i")]
    [InlineData("b := ^i & b")]
    [InlineData("b := b & ^i")]
    [InlineData("b := ^i OR b")]
    [InlineData("b := b OR ^i")]
    [InlineData("IF ^i THEN END")]
    [InlineData("IF b THEN ELSIF ^i THEN END")]
    [InlineData("WHILE ^i + 1 DO END")]
    [InlineData("Both(1, ^i)")]
    public void These_places_take_a_boolean(string statement) => Fails(Check, Module(Declarations + statement), "Expected BOOLEAN");

    [Theory]
    [InlineData("^c := 2")]
    [InlineData("^TRUE := 2")]
    [InlineData("FOR ^c := 1 TO 2 DO END")]
    [InlineData("Read(^c)")]
    [InlineData("Read(^1)")]
    [InlineData("Read(^(i))")]
    [InlineData("Read(^+i)")]
    [InlineData("Take(^1 < 2)")]
    public void These_places_take_a_variable(string statement) => Fails(Check, Module(Declarations + statement), "A variable is needed");

    [Theory]
    [InlineData("Take(^twin)", "Expected the ARRAY written at (2,12), but this is the ARRAY written at (2,52)")]
    [InlineData("Fill(^like)", "Expected the RECORD")]
    [InlineData("^row := alias", "Only integers and booleans")]
    [InlineData("^pair := pair", "Only integers and booleans")]
    [InlineData("i := ^pair[0]", "Only an array")]
    [InlineData("i := row.^x", "no field 'x'")]
    [InlineData("i := pair.^i", "no field 'i'")]
    [InlineData("^Both(1)", "takes 2 arguments, not 1")]
    [InlineData("^Write", "takes 1 argument, not 0")]
    [InlineData("^WriteLn(1)", "takes 0 arguments, not 1")]
    public void Structures_and_calls_must_fit(string statement, string message) => Fails(Check, Module(Declarations + statement), message);

    [Theory]
    [InlineData("PROCEDURE P(VAR a: ^ARRAY 2 OF INTEGER); END P;", "must be a name")]
    [InlineData("PROCEDURE P(a, b: ^RECORD END); END P;", "must be a name")]
    [InlineData("TYPE T = ARRAY 2 OF INTEGER; PROCEDURE P(^a: T); END P;", "as VAR")]
    [InlineData("TYPE T = RECORD END; PROCEDURE P(VAR a: T; ^b, c: T); END P;", "as VAR")]
    public void A_parameter_has_a_named_type_and_structures_are_VAR(string block, string message) => Fails(Check, Module(block), message);
}
