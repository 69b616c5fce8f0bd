; Adds $INSTDIR to the user's PATH, and takes it out again.
; NSIS cuts its own strings at 1023 characters, which would destroy a long PATH, so the value stays in memory from Windows.

!define HKEY_CURRENT_USER 0xFFFFFFFF80000001
!define KEY_QUERY_AND_SET 3
!define ERROR_FILE_NOT_FOUND 2
!define REG_SZ 1
!define REG_EXPAND_SZ 2

Var PathKey
Var PathType
; Points to ";VALUE;", with room for one more folder, or is 0 if the value cannot be read.
Var PathText
; Points to ";$INSTDIR;" within it, or is 0.
Var PathEntry

!macro OpenPath
  StrCpy $PathText 0
  StrCpy $PathEntry 0
  System::Call 'advapi32::RegCreateKeyExW(p ${HKEY_CURRENT_USER}, w "Environment", i 0, p 0, i 0, i ${KEY_QUERY_AND_SET}, p 0, *p 0 r0, p 0)'
  StrCpy $PathKey $0
  System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, *i 0 r1, p 0, *i 0 r2) i .r3'
  ${If} $3 = ${ERROR_FILE_NOT_FOUND}
    StrCpy $1 ${REG_EXPAND_SZ}
    StrCpy $2 0
    StrCpy $3 0
  ${EndIf}
  StrCpy $PathType $1
  ${If} $1 = ${REG_SZ}
  ${OrIf} $1 = ${REG_EXPAND_SZ}
    IntOp $4 ${NSIS_MAX_STRLEN} * 4
    IntOp $4 $4 + $2
    System::Alloc $4 ; filled with zeros
    Pop $4
    System::Call 'kernel32::lstrcpyW(p r4, w ";")'
    ${If} $2 > 0
      IntPtrOp $5 $4 + 2
      System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, p 0, p r5, *i r2) i .r3'
    ${EndIf}
    ${If} $3 = 0
      StrCpy $PathText $4
      StrCpy $5 ";$INSTDIR;"
      System::Call 'kernel32::lstrcatW(p r4, w ";")'
      System::Call 'shlwapi::StrStrIW(p r4, w r5) p .r5'
      StrCpy $PathEntry $5
    ${Else}
      System::Free $4
    ${EndIf}
  ${EndIf}
!macroend

!macro ClosePath
  System::Free $PathText
  System::Call 'advapi32::RegCloseKey(p $PathKey)'
!macroend

; Stores the text without its first and last semicolon, and tells Explorer.
!macro StorePath
  System::Call 'kernel32::lstrlenW(p $PathText) i .r0'
  ${If} $0 <= 2
    System::Call 'advapi32::RegDeleteValueW(p $PathKey, w "Path") i .r3'
  ${Else}
    IntOp $0 $0 - 1
    IntOp $0 $0 * 2
    IntPtrOp $1 $PathText + $0
    System::Call '*$1(&i2 0)'
    IntPtrOp $1 $PathText + 2
    System::Call 'advapi32::RegSetValueExW(p $PathKey, w "Path", i 0, i $PathType, p r1, i r0) i .r3'
  ${EndIf}
  ${If} $3 = 0
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
  ${Else}
    DetailPrint "$(PathKept)"
  ${EndIf}
!macroend

!macro AddToPath
  !insertmacro OpenPath
  StrCpy $0 $INSTDIR
  System::Call 'shlwapi::StrPBrkW(w r0, w ";%") p .r1' ; PATH would read these as more than a name
  ${If} $PathText == 0
  ${OrIf} $1 != 0
    DetailPrint "$(PathKept)"
  ${ElseIf} $PathEntry == 0
    System::Call 'kernel32::lstrlenW(p $PathText) i .r1'
    IntOp $2 $1 - 2
    IntOp $2 $2 * 2
    IntPtrOp $2 $PathText + $2
    System::Call '*$2(&i2 .r3)'
    ${If} $1 = 2 ; empty
      StrCpy $0 ";$INSTDIR;"
      System::Call 'kernel32::lstrcpyW(p r2, w r0)'
    ${ElseIf} $3 = 59 ; ends with a semicolon, and will again
      StrCpy $0 ";$INSTDIR;;"
      System::Call 'kernel32::lstrcpyW(p r2, w r0)'
    ${Else}
      StrCpy $0 "$INSTDIR;"
      System::Call 'kernel32::lstrcatW(p $PathText, w r0)'
    ${EndIf}
    !insertmacro StorePath
  ${EndIf}
  !insertmacro ClosePath
!macroend

!macro RemoveFromPath
  !insertmacro OpenPath
  ${If} $PathEntry != 0
    StrLen $0 ";$INSTDIR"
    IntOp $0 $0 * 2
    IntPtrOp $0 $PathEntry + $0
    System::Call 'kernel32::lstrlenW(p r0) i .r1'
    IntOp $1 $1 + 1
    IntOp $1 $1 * 2
    System::Call 'kernel32::RtlMoveMemory(p $PathEntry, p r0, p r1)'
    !insertmacro StorePath
  ${EndIf}
  !insertmacro ClosePath
!macroend
