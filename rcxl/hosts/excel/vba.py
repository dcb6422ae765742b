"""The add-in's VBA: one thin function for each declaration, and a helper that makes true errors.

It takes the place of the wrappers that xlwings would import, which return any failure as text.
"""

from rcxl.functions import CATALOGUE, Function
from rcxl.functions.cells import REFUSAL_MARK

MODULE = "rcxl_functions"
UDF_MODULE = "rcxl.udfs"

# 2015 is xlErrValue, shown as #VALUE!; 2042 is xlErrNA, shown as #N/A.
_HELPERS = f"""\
Private Function RcxlCall(functionName As String, values As Variant) As Variant
    Dim answer As Variant
    On Error GoTo unreachable
    answer = XLPy.CallUDF("{UDF_MODULE}", functionName, values, ActiveWorkbook, Application.Caller)
    RcxlCall = RcxlResult(answer)
    Exit Function
unreachable:
    RcxlCall = CVErr(2042)
End Function

Private Function RcxlResult(ByVal answer As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(answer) Then
        RcxlResult = RcxlCell(answer)
        Exit Function
    End If
    If RcxlIsTable(answer) Then
        For i = LBound(answer, 1) To UBound(answer, 1)
            For j = LBound(answer, 2) To UBound(answer, 2)
                answer(i, j) = RcxlCell(answer(i, j))
            Next j
        Next i
    Else
        For i = LBound(answer) To UBound(answer)
            answer(i) = RcxlResult(answer(i))
        Next i
    End If
    RcxlResult = answer
End Function

Private Function RcxlIsTable(answer As Variant) As Boolean
    On Error GoTo oneDimension
    RcxlIsTable = UBound(answer, 2) >= LBound(answer, 2)
    Exit Function
oneDimension:
    RcxlIsTable = False
End Function

Private Function RcxlCell(ByVal item As Variant) As Variant
    RcxlCell = item
    If VarType(item) = 8 Then
        If Left(item, {len(REFUSAL_MARK)}) = "{REFUSAL_MARK}" Then RcxlCell = CVErr(2015)
    End If
End Function
"""


def module_text() -> str:
    """As a .bas file holds it: ASCII, with Windows line ends."""
    head = f'Attribute VB_Name = "{MODULE}"\nOption Explicit\n'
    return "\n".join([head, _HELPERS, *map(_function, CATALOGUE.values())]).replace("\n", "\r\n")


def _function(function: Function) -> str:
    names = [argument.name for argument in function.arguments]
    parameters = [f"Optional {a.name}" if a.optional else a.name for a in function.arguments]
    body = f'    {function.name} = RcxlCall("{function.name}", Array({", ".join(names)}))\n'
    if function.variadic:
        first, rest = names
        parameters[-1] = f"ParamArray {rest}()"
        body = (
            "    Dim values() As Variant, i As Long\n"
            f"    ReDim values(0 To UBound({rest}) + 1)\n"
            f"    values(0) = {first}\n"
            f"    For i = 0 To UBound({rest})\n"
            f"        values(i + 1) = {rest}(i)\n"
            "    Next i\n"
            f'    {function.name} = RcxlCall("{function.name}", values)\n'
        )
    return f"Public Function {function.name}({', '.join(parameters)}) As Variant\n{body}End Function\n"
