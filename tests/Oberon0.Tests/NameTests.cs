using static Oberon0.Tests.Outcome;

namespace Oberon0.Tests;

public class NameTests
{
    [Theory]
    [InlineData("CONST TRUE = 7; TYPE BOOLEAN = INTEGER; VAR Read, FALSE: BOOLEAN; BEGIN Read := TRUE; Write(Read + FALSE)", " 7")]
    [InlineData("VAR INTEGER, WriteLn: INTEGER; BEGIN INTEGER := 1; Write(INTEGER + WriteLn)", " 1")]
    [InlineData("PROCEDURE Write(n: INTEGER); BEGIN WriteLn END Write; BEGIN Write(1)", "\n")]
    [InlineData("CONST c = 1; PROCEDURE P; CONST d = c; c = c + 1; BEGIN Write(d); Write(c) END P; BEGIN P; Write(c)", " 1 2 1")]
    [InlineData("PROCEDURE P(P: INTEGER); BEGIN Write(P) END P; BEGIN P(1)", " 1")]
    [InlineData("PROCEDURE P; VAR P: INTEGER; BEGIN Write(P) END P; BEGIN P", " 0")]
    [InlineData("VAR M, x, X: INTEGER; BEGIN x := 1; Write(X + M)", " 0")]
    [InlineData("VAR g: INTEGER; PROCEDURE P; PROCEDURE Q; BEGIN g := 5 END Q; BEGIN Q END P; BEGIN P; Write(g)", " 5")]
    [InlineData("PROCEDURE P; CONST c = 3; TYPE T = INTEGER; PROCEDURE Q; VAR t: T; BEGIN Write(c + t) END Q; BEGIN Q END P; BEGIN P", " 3")]
    [InlineData("PROCEDURE P(n: INTEGER); PROCEDURE Q; BEGIN P(0) END Q; BEGIN Write(n); IF n > 0 THEN Q END END P; BEGIN P(1)", " 1 0")]
    [InlineData("TYPE T = INTEGER; VAR x: INTEGER; r: RECORD T, x: T; y: T; s: RECORD x: T END END; BEGIN r.s.x := 1; Write(r.x + x)", " 0")]
    public void A_name_means_its_nearest_earlier_declaration(string block, string output) => Run(Module(block)).Printed(output);

    [Theory]
    [InlineData("BEGIN ^x := 1")]
    [InlineData("BEGIN ^write(1)")]
    [InlineData("BEGIN ^M")]
    [InlineData("CONST a = ^b; b = 1;")]
    [InlineData("CONST a = ^a;")]
    [InlineData("TYPE T = RECORD next: ^T END;")]
    [InlineData("PROCEDURE P; BEGIN ^Q END P; PROCEDURE Q; END Q;")]
    [InlineData("PROCEDURE P(x: INTEGER); END P; BEGIN Write(^x)")]
    [InlineData("PROCEDURE P; PROCEDURE Q; END Q; END P; BEGIN ^Q")]
    [InlineData("VAR r: RECORD f: INTEGER END; BEGIN ^f := 1")]
    public void A_name_is_visible_only_after_its_declaration_and_in_its_scope(string block) => Fails(Check, Module(block), "is not declared");

    [Theory]
    [InlineData("VAR x, ^x: INTEGER;")]
    [InlineData("CONST x = 1; TYPE ^x = INTEGER;")]
    [InlineData("VAR x: INTEGER; PROCEDURE ^x; END x;")]
    [InlineData("PROCEDURE P(x: INTEGER; VAR ^x: BOOLEAN); END P;")]
    [InlineData("PROCEDURE P(x: INTEGER); VAR ^x: INTEGER; END P;")]
    [InlineData("TYPE R = RECORD x: INTEGER; y, ^x: BOOLEAN END;")]
    public void A_name_is_declared_once_in_its_scope(string block) => Fails(Check, Module(block), "'x' is already declared");

    [Theory]
    [InlineData("PROCEDURE P; VAR x: INTEGER; PROCEDURE Q; BEGIN ^x := 1 END Q; END P;")]
    [InlineData("VAR x: INTEGER; PROCEDURE P(x: INTEGER); PROCEDURE Q; BEGIN Write(^x) END Q; END P;")]
    [InlineData("PROCEDURE P(VAR x: INTEGER); PROCEDURE Q; PROCEDURE R; BEGIN FOR ^x := 1 TO 2 DO END END R; END Q; END P;")]
    public void The_variables_of_an_enclosing_procedure_are_out_of_reach(string block) => Fails(Check, Module(block), "out of reach");

    [Fact]
    public void The_name_after_END_repeats_the_heading() =>
        Fails(Check, "MODULE M; PROCEDURE P; END ^p; END ^P.", "closes 'P', not 'p'", "closes 'M', not 'P'");

    [Theory]
    [InlineData("BEGIN Write(^INTEGER)", "is a type")]
    [InlineData("BEGIN ^WriteLn := 1", "is a procedure")]
    [InlineData("VAR x: INTEGER; y: ^x;", "is not a type")]
    [InlineData("VAR x: INTEGER; BEGIN ^x(1)", "is not a procedure")]
    public void A_name_is_used_as_what_it_is(string block, string message) => Fails(Check, Module(block), message);
}
