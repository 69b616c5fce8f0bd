; Installs Snapfall for one user, without elevation.
; snapfall-setup.exe [/S] [/AUTOSTART=1|0] [/PATH=1|0] [/D=FOLDER]

Target amd64-unicode
Name Snapfall
OutFile snapfall-setup.exe
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID zlib
SetDateSave off
AllowSkipFiles off
BrandingText "Snapfall ${VERSION}"
!ifdef SIGN
  !uninstfinalize 'sh sign.sh "%1"' = 0
!endif

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Snapfall"
!define RUN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"
!define RUN_COMMAND '"$INSTDIR\snapfall.exe"'
; An earlier installer may have stored RUN_COMMAND in its place.
!define LOGIN_COMMAND '"$INSTDIR\snapfall.exe" --background'

InstallDir "$LOCALAPPDATA\Programs\Snapfall"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName Snapfall
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "Snapfall Setup"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright ""

; The folder of the version that is being replaced, or "".
Var Previous
Var WasRunning

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include path.nsh

!define MUI_ICON snapfall.ico
!define MUI_UNICON snapfall.ico
!define MUI_COMPONENTSPAGE_NODESC
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_PAGE_CUSTOMFUNCTION_PRE SkipIfUpgrading
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_RUN "$INSTDIR\snapfall.exe"
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!include words.nsh

; Sets $1 if a program's file is locked, as it is while the program runs.
!macro CheckLock file
  ${If} ${FileExists} "${file}"
    ClearErrors
    FileOpen $0 "${file}" a
    ${If} ${Errors}
      StrCpy $1 locked
    ${Else}
      FileClose $0
    ${EndIf}
  ${EndIf}
!macroend

; Asks Snapfall to save what it holds and end. It is never killed; if it stays, nothing is changed.
!macro QuitSnapfall
  StrCpy $1 ""
  !insertmacro CheckLock "$INSTDIR\snapfall.exe"
  ${If} $1 == locked
    StrCpy $WasRunning 1
    nsExec::Exec /TIMEOUT=60000 '"$INSTDIR\snapfall.com" quit'
    Pop $0
  ${EndIf}
  StrCpy $2 0
  ${Do}
    StrCpy $1 ""
    !insertmacro CheckLock "$INSTDIR\snapfall.exe"
    !insertmacro CheckLock "$INSTDIR\snapfall.com"
    ${IfThen} $1 == "" ${|} ${ExitDo} ${|}
    Sleep 200
    IntOp $2 $2 + 1
    ${If} $2 >= 75
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(InUse)" /SD IDCANCEL IDRETRY +2
      Abort
      StrCpy $2 60
    ${EndIf}
  ${Loop}
!macroend

; A value that starts another copy, such as a portable one, is not ours.
!macro RemoveFromLogin
  ReadRegStr $0 HKCU "${RUN_KEY}" Snapfall
  ${If} $0 == '${LOGIN_COMMAND}'
  ${OrIf} $0 == '${RUN_COMMAND}'
    DeleteRegValue HKCU "${RUN_KEY}" Snapfall
  ${EndIf}
!macroend

Section Snapfall
  SectionIn RO
  !insertmacro QuitSnapfall
  SetOutPath $INSTDIR
  File files\snapfall.exe
  File files\snapfall.com
  File files\changelog.txt
  File files\copyright.txt
  File files\third-party-licences.txt
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; Programs that Snapfall starts would hold its working folder, so that is not the one to be removed.
  SetOutPath $PROFILE
  CreateShortcut "$SMPROGRAMS\Snapfall.lnk" "$INSTDIR\snapfall.exe"

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName Snapfall
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\snapfall.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize $0
SectionEnd

Section /o "$(AtLogin)" LOGIN_SECTION
  WriteRegStr HKCU "${RUN_KEY}" Snapfall '${LOGIN_COMMAND}'
SectionEnd

Section "$(OnPath)" PATH_SECTION
  !insertmacro AddToPath
SectionEnd

Section -Finish
  ${IfNot} ${SectionIsSelected} ${LOGIN_SECTION}
    !insertmacro RemoveFromLogin
  ${EndIf}
  ${IfNot} ${SectionIsSelected} ${PATH_SECTION}
    !insertmacro RemoveFromPath
  ${EndIf}
  ; The last page offers this otherwise.
  ${If} ${Silent}
  ${AndIf} $WasRunning == 1
    Exec '${RUN_COMMAND}'
  ${EndIf}
SectionEnd

!macro ChooseByFlag flag section
  ${GetParameters} $0
  ${GetOptions} $0 "${flag}" $1
  ${If} $1 == 1
    !insertmacro SelectSection ${section}
  ${ElseIf} $1 == 0
    !insertmacro UnselectSection ${section}
  ${EndIf}
!macroend

; An upgrade starts from the choices as they stand, and flags overrule them.
Function .onInit
  ReadRegStr $Previous HKCU "${UNINSTALL_KEY}" InstallLocation
  ${If} $Previous != ""
  ${AndIf} ${FileExists} "$Previous\snapfall.exe"
    ${If} $Previous != $INSTDIR
      MessageBox MB_OK|MB_ICONSTOP "$(Elsewhere)" /SD IDOK
      Abort
    ${EndIf}
    !insertmacro OpenPath
    ${If} $PathEntry == 0
      !insertmacro UnselectSection ${PATH_SECTION}
    ${EndIf}
    !insertmacro ClosePath
  ${Else}
    StrCpy $Previous ""
  ${EndIf}
  ReadRegStr $0 HKCU "${RUN_KEY}" Snapfall
  ${If} $0 == '${LOGIN_COMMAND}'
  ${OrIf} $0 == '${RUN_COMMAND}'
    !insertmacro SelectSection ${LOGIN_SECTION}
  ${EndIf}
  !insertmacro ChooseByFlag /AUTOSTART= ${LOGIN_SECTION}
  !insertmacro ChooseByFlag /PATH= ${PATH_SECTION}
FunctionEnd

Function SkipIfUpgrading
  ${IfThen} $Previous != "" ${|} Abort ${|}
FunctionEnd

; Files are removed by name, so whatever else lies in the folder stays.
Section Uninstall
  !insertmacro QuitSnapfall
  !insertmacro RemoveFromLogin
  !insertmacro RemoveFromPath
  Delete "$SMPROGRAMS\Snapfall.lnk"
  Delete "$INSTDIR\snapfall.exe"
  Delete "$INSTDIR\snapfall.com"
  Delete "$INSTDIR\changelog.txt"
  Delete "$INSTDIR\copyright.txt"
  Delete "$INSTDIR\third-party-licences.txt"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
SectionEnd
